# SPDX-License-Identifier: GPL-2.0-only
"""The flags, JSON keys, files and exit statuses of release 02ab9e4.

Later releases may add keys, files and trailing columns. NEVER EDIT THIS TO PASS: a failure here is a user's
broken script. It shares no code with the other tests, so that they are free to change.
"""

import csv
import json
import os
import pathlib
import subprocess
import tempfile
import unittest

POWERPLAN = os.path.abspath(os.environ.get("POWERPLAN", "build/powerplan"))
LINE = "id,x,y\na,0,0\nb,10,0\nc,20,0\nd,30,0\n"

# A shape is a tuple of types, a list of one shape, or a dictionary of shapes.
INT, NUMBER, TEXT, FLAG, NULL = (int,), (int, float), (str,), (bool,), (type(None),)
PLAN = {"format_version": INT, "problem": TEXT, "algorithm": TEXT, "alpha": NUMBER, "cost": NUMBER,
        "lower_bound": NUMBER, "guarantee": NUMBER + NULL, "status": TEXT, "solve_seconds": NUMBER,
        "station_count": INT, "input": TEXT, "stations": [{"id": TEXT, "position": [NUMBER]}]}
PROBLEMS = {
    "cover": {"k": INT, "max_outliers": INT, "centers": TEXT, "outliers": [INT],
              "disks": [{"node": INT + NULL, "center": [NUMBER], "radius": NUMBER}]},
    "multicast": {"hops": INT, "keeps_hop_limit": FLAG, "source": INT, "receivers": [INT],
                  "ranges": [{"node": INT, "range": NUMBER}], "tree": [{"node": INT, "parent": INT, "depth": INT}]},
    "tour": {"order": [INT]}}
STATES = ["idle", "busy", "rx", "tx", "switching", "sleep", "off"]
AUDIT = {
    "passed": FLAG, "rounds": INT, "expected_receptions": INT, "receptions": INT, "planned_radiated_j": NUMBER,
    "measured_radiated_j": NUMBER, "bounds_on": TEXT, "lower_bound_j": NUMBER, "measured_cost_j": NUMBER,
    "guarantee_j": NUMBER + NULL, "battery_j": NUMBER, "expected_tx_drain_j": NUMBER + NULL,
    "measured_tx_drain_j": NUMBER, "fixed_tx_drain_j": NUMBER, "state_j": dict.fromkeys(STATES, NUMBER),
    "traffic": dict.fromkeys(["planned", "acknowledgements", "retries", "repair", "base_reports", "other"],
                             {"frames": INT, "airtime_s": NUMBER, "radiated_j": NUMBER}),
    "checks": [{"name": TEXT, "passed": FLAG, "detail": TEXT, "faults": [{"what": TEXT, "nodes": [INT]}]}],
    "surcharges": [{"node": INT, "range": NUMBER, "extra_j": NUMBER}],
    "arrivals": [{"node": INT, "rounds": INT, "hops": INT + NULL, "latency_s": NUMBER + NULL}]}
SIMULATION = {"simulated_seconds": NUMBER, "battery_life_s": NUMBER + NULL, "audit": AUDIT,
              "powers": [{"node": INT, "tx_power_dbm": NUMBER}]}
LAPS = {"laps": [{"lap": INT, "sum": NUMBER, "expected_sum": NUMBER, "missed": [INT]}]}
ANY_PROTOCOL = {"name": TEXT, "ran": FLAG, "refusal": TEXT + NULL, "spared": TEXT}
PROTOCOL = {**ANY_PROTOCOL, "cost": NUMBER + NULL, "audit_passed": FLAG + NULL, "keeps_hop_limit": FLAG,
            "period_s": NUMBER, "radiated_j_per_round": NUMBER, "battery_j_per_round": NUMBER,
            "frames_per_round": NUMBER, "most_loaded_node": INT, "most_loaded_j_per_round": NUMBER,
            "most_radiated_j_per_round": NUMBER, "delivery": NUMBER, "latency_s": NUMBER}
PROTOCOLS = {"cover": "plan full-power k-center k-means", "multicast": "plan direct flooding spanning-tree bip",
             "tour": "token paper shortest direct convergecast pegasis leach"}
ALGORITHMS = {
    "cover": "auto exhaustive subdivision k-center k-means",
    "multicast": "auto dp local-search exhaustive geometric direct shortest-paths spanning-tree bip mip",
    "tour": "auto local-search paper nearest-neighbor metric-approx shortest"}

RUN_TABLES = {
    "energy": ["time_s", "node", "state", "duration_s", "energy_j", "radio_total_j", "battery_left_j"],
    "nodes": ["node", "id", "frames", "radiated_j", "battery_j", *(f"{state}_j" for state in STATES)]}
RUN_CHARTS = {"energy-by-node": ["series", "node (index)", "energy (J)"],
              "energy-by-state": ["series", "radio state", "energy of all nodes (J)"],
              "energy-over-time": ["series", "time (s)", "radiated, without surcharges (J)"],
              "radiated-by-node": ["series", "node (index)", "radiated energy (J)"]}
PROTOCOL_COLUMNS = ["protocol", "radiated (J/round)", "battery (J/round)", "most loaded", "its battery (J/round)",
                    "most radiated (J/round)", "delivery (%)", "latency (ms)", "frames a round"]


class Released(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)
        (self.folder / "line.csv").write_text(LINE)

    def call(self, command, status=0):
        done = subprocess.run([POWERPLAN, *command.split()], cwd=self.folder, capture_output=True, text=True,
                              check=False)
        self.assertEqual(done.returncode, status, f"{command}: {done.stderr}")
        return done

    def result(self, command, status=0):
        return json.loads(self.call(command + " --json", status).stdout)

    def assert_shape(self, value, shape, path=""):
        self.assertIn(type(value), shape if isinstance(shape, tuple) else [type(shape)], path)
        if isinstance(shape, dict):
            for key in shape:
                self.assertIn(key, value, path)
                self.assert_shape(value[key], shape[key], f"{path}.{key}")
        elif isinstance(shape, list):
            for item in value:
                self.assert_shape(item, shape[0], f"{path}[]")

    def assert_files(self, out, tables, charts):
        for name, columns in {**tables, **charts}.items():
            header, *rows = csv.reader((self.folder / out / f"{name}.csv").read_text().splitlines())
            self.assertEqual(header[:len(columns)], columns)
            self.assertEqual({len(row) for row in rows}, {len(header)}, name)
        for name in ["plan", *charts]:
            self.assertIn("<svg", (self.folder / out / f"{name}.svg").read_text())
        self.assertIn("<html", (self.folder / out / "report.html").read_text())

    def test_keys_and_files_of_each_command_and_problem(self):
        for problem, own in PROBLEMS.items():
            shape, tables, charts = {**PLAN, **own}, {}, {}
            for command in ("solve", "simulate", "compare"):
                if command == "simulate":
                    shape |= SIMULATION | (LAPS if problem == "tour" else {})
                    tables, charts = dict(RUN_TABLES), dict(RUN_CHARTS)
                if command == "compare":
                    shape["protocols"] = [PROTOCOL]
                    tables["protocols"] = PROTOCOL_COLUMNS
                    charts["radiated-by-protocol"] = ["series", "protocol", "radiated in a round (J)"]
                with self.subTest(command=command, problem=problem):
                    out = f"{command}-{problem}"
                    result = self.result(f"{command} {problem} line.csv --out={out}")
                    self.assert_shape(result, shape)
                    self.assert_shape(json.loads((self.folder / out / "plan.json").read_text()), shape)
                    self.assert_files(out, tables, charts)
                    self.assertEqual((result["format_version"], result["problem"], result["algorithm"],
                                      result["alpha"], result["station_count"]), (1, problem, "auto", 2, 4))
                    self.assertEqual([station["id"] for station in result["stations"]], list("abcd"))
                    if command != "solve":
                        audit = result["audit"]
                        self.assertEqual((audit["passed"], audit["bounds_on"]), (True, "radiated"))
                        self.assertEqual(audit["rounds"], 3 if command == "simulate" else 20)
                        self.assertLessEqual({"delivery", "radiated", "drain", "bounds", "positions"},
                                             {check["name"] for check in audit["checks"]})
                        self.assertTrue(audit["arrivals"] and result["powers"])
                    if command == "compare":
                        self.assertLessEqual(set(PROTOCOLS[problem].split()),
                                             {protocol["name"] for protocol in result["protocols"]})

    def test_exit_statuses(self):
        self.assertIn("Usage: powerplan", self.call("--help").stdout)
        self.assertIn("powerplan", self.call("--version").stdout)
        self.assertIn("Audit passed", self.call("simulate tour line.csv").stdout)
        failed = self.result("simulate tour line.csv --power-offset=-6", status=1)
        self.assert_shape(failed, SIMULATION | LAPS)
        self.assertFalse(failed["audit"]["passed"])
        self.assertTrue(any(fault["nodes"] for check in failed["audit"]["checks"] for fault in check["faults"]))
        for command in ["solve cover missing.csv", "solve cover --k=0", "solve cover --no-such-flag",
                        "solve no-such-problem", "solve multicast line.csv --source=e",
                        "compare tour --protocols=no-such-protocol", "solve tour --algorithm=no-such-algorithm"]:
            done = self.call(command + " --json", status=2)
            self.assertEqual((done.stdout, bool(done.stderr)), ("", True), command)

    def test_solving_flags(self):
        result = self.result("solve cover line.csv --k=1 --alpha=3 --epsilon=0 --time-limit=60 --threads=1")
        self.assertEqual((result["cost"], result["lower_bound"], result["status"]), (8000, 8000, "optimal"))
        self.assertNotIn("stations", self.result("solve tour --no-stations"))
        for problem, names in ALGORITHMS.items():
            for name in names.split():
                result = self.result(f"solve {problem} line.csv --algorithm={name} --epsilon=0.5")
                self.assert_shape(result, PLAN | PROBLEMS[problem])
                self.assertIn(result["status"], ["optimal", "within-epsilon", "limit"])
                if name == "exhaustive":
                    self.assert_shape(result, {"coreset_size": INT})

    def test_flags_of_each_problem(self):
        self.assertEqual((self.result("solve cover line.csv")["k"], self.result("solve multicast line.csv")["hops"]),
                         (3, 3))
        cover = self.result("solve cover line.csv --k=1 --outliers=1 --centers=stations")
        self.assert_shape(cover, PROBLEMS["cover"])
        self.assertEqual((cover["cost"], cover["max_outliers"], len(cover["outliers"])), (100, 1, 1))
        free = self.result("solve cover line.csv --k=1 --centers=free --epsilon=0")
        self.assertEqual((free["centers"], free["disks"][0]["node"]), ("free", None))
        self.assertAlmostEqual(free["cost"], 225)
        multicast = self.result("solve multicast line.csv --source=d --receivers=a,b --hops=2 --curve")
        self.assert_shape(multicast, {"curve": [{"hops": INT, "cost": NUMBER, "lower_bound": NUMBER, "status": TEXT,
                                                 "keeps_hop_limit": FLAG}]})
        self.assertEqual((multicast["source"], multicast["receivers"]), (3, [0, 1]))
        self.assertEqual([(point["hops"], point["cost"]) for point in multicast["curve"]], [(1, 900), (2, 500)])
        self.assertEqual(self.result("solve multicast line.csv --receivers=all")["cost"], 300)
        tour = self.result("solve tour line.csv --members=b,c")
        self.assertEqual((tour["members"], tour["order"], tour["cost"]), ([1, 2], [1, 2], 200))
        self.assertEqual(self.result("solve tour line.csv --members=all")["cost"], 1000)

    def test_saved_plans(self):
        for problem in PROBLEMS:
            saved = self.result(f"solve {problem} line.csv --out={problem}")
            loaded = self.result(f"simulate {problem} --plan={problem}/plan.json")
            self.assertEqual((loaded["cost"], loaded["audit"]["passed"]), (saved["cost"], True))
        (self.folder / "foreign.json").write_text('{"order": [0, 1, 2, 3]}')
        self.assertEqual(self.result("solve tour line.csv --plan=foreign.json")["cost"], 1200)

    def test_flags_for_positions(self):
        def locate(command):
            return [station["position"] for station in self.result("solve tour " + command)["stations"]]

        (self.folder / "odd.txt").write_bytes("é;0;0\nb;1,500;2\n".encode("iso-8859-15"))
        for unit, metres in {"m": 1, "km": 1000, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254, "yd": 0.9144,
                             "mi": 1609.344}.items():
            self.assertAlmostEqual(locate(f"line.csv --unit={unit}")[1][0], 10 * metres)
        self.assertEqual(locate("line.csv --columns=x=y,y=x")[1][:2], [0, 10])
        odd = "odd.txt --columns=id,x,y --encoding=ISO-8859-15 --decimal="
        self.assertEqual((locate(odd + "comma")[1][0], locate(odd + "point")[1][0]), (1.5, 1500))
        self.assertEqual(self.result(f"solve tour {odd}comma")["stations"][0]["id"], "é")
        self.assertEqual(len(locate("")), 50)
        self.assertEqual([point[0] for point in locate("--nodes=3 --side=8 --field=line")], [0, 4, 8])
        self.assertTrue(all(point[2] > 0 for point in locate("--nodes=3 --dimensions=3")))
        self.assertEqual(locate("--nodes=3"), locate("--nodes=3 --seed=1 --side=100 --dimensions=2 --field=uniform"))
        self.assertNotEqual(locate("--nodes=3"), locate("--nodes=3 --seed=2"))
        self.assertNotEqual(locate("--nodes=3"), locate("--nodes=3 --field=clusters"))

    def test_flags_for_radios(self):
        def simulate(flags=""):
            return self.result("simulate tour line.csv " + flags)

        def power(flags=""):
            return simulate(flags)["powers"][0]["tx_power_dbm"]

        self.assertAlmostEqual(power("--radio=wifi"), power())
        self.assertTrue(simulate("--radio=wifi-spectrum")["audit"]["passed"])
        self.assertLess(power("--radio=lr-wpan --frame-loss=1e-3"), power("--radio=lr-wpan"))
        self.assertLess(power(), power("--nakagami=1 --delivery=0.9"))
        self.assertLess(power("--nakagami=1 --delivery=0.9"), power("--nakagami=1"))
        self.assertLess(power(), power("--shadowing=4"))
        (self.folder / "radio.json").write_text('{"levels": [{"dbm": -7, "current_a": 0.004}], "rx_a": 0.006, '
                                                '"sleep_a": 0.000002}')
        self.assertEqual(power("--radio=lr-wpan --profile=radio.json"), -7)
        for name in ("cc2420", "at86rf231"):
            result = simulate(f"--radio=lr-wpan --profile={name}")
            self.assert_shape(result, SIMULATION | {"cost_pieces": [
                {"up_to": NUMBER + NULL, "fixed": NUMBER, "scale": NUMBER, "alpha": NUMBER}]})
            self.assertEqual((result["audit"]["bounds_on"], result["cost_pieces"][-1]["up_to"]), ("tx-drain", None))
            self.assertTrue(result["audit"]["surcharges"])

    def test_flags_for_traffic(self):
        def simulate(flags=""):
            return self.result("simulate tour line.csv " + flags)

        plain = simulate("--energy-model=radio")
        slow = simulate("--rounds=2 --period=0.5 --sleep")
        self.assertEqual((slow["audit"]["rounds"], len(slow["laps"])), (2, 2))
        self.assertAlmostEqual(slow["simulated_seconds"], 1, places=2)
        self.assertGreater(slow["audit"]["state_j"]["sleep"], 0)
        self.assertGreater(simulate("--payload=200")["audit"]["measured_radiated_j"],
                           plain["audit"]["measured_radiated_j"])
        self.assertAlmostEqual(simulate("--battery=100")["battery_life_s"] / plain["battery_life_s"], 0.01)
        self.assertEqual(simulate("--energy-model=first-order")["audit"]["state_j"]["idle"], 0)
        self.assertGreater(simulate("--reliable")["audit"]["traffic"]["acknowledgements"]["frames"], 0)
        for base in ("15,40", "15,40,5"):
            self.assertEqual(simulate(f"--base={base}")["audit"]["traffic"]["base_reports"]["frames"], 3)

    def test_lifetimes(self):
        command = ("compare tour line.csv --protocols=token,leach --rounds=2 --lifetime --battery=0.005 "
                   "--energy-model=first-order --base=15,40")
        percents = ["1", "20", "50", "100"]
        protocols = self.result(command + " --out=out")["protocols"]
        self.assertEqual([protocol["name"] for protocol in protocols], ["token", "leach"])
        self.assert_shape(protocols, [PROTOCOL | {"rounds_until_dead": dict.fromkeys(percents, INT)}])
        self.assert_files("out", {"protocols": PROTOCOL_COLUMNS + [f"{p}% dead (rounds)" for p in percents]},
                          {"nodes-alive": ["series", "time (rounds)", "alive (nodes)"]})
        self.assertIsNone(self.result(command + " --max-rounds=2")["protocols"][0]["rounds_until_dead"]["100"])

    def test_a_rival_that_cannot_run_is_listed(self):
        result = self.result("compare multicast --field=line --nodes=6 --side=5000 --hops=5 --rounds=1 "
                             "--radio=lr-wpan --profile=cc2420 --protocols=plan,direct")
        self.assert_shape(result, {"protocols": [ANY_PROTOCOL]})
        self.assertEqual([(protocol["ran"], bool(protocol["refusal"])) for protocol in result["protocols"]],
                         [(True, False), (False, True)])


if __name__ == "__main__":
    unittest.main()
