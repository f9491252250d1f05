# SPDX-License-Identifier: GPL-2.0-only
"""Sweeps: merging, failures, resuming, and a second machine."""

import csv
import getpass
import os
import pathlib
import shutil
import signal
import socket
import statistics
import subprocess
import sys
import time
import unittest
from xml.etree import ElementTree

from harness import POWERPLAN, PowerplanCase

SWEEP = pathlib.Path(__file__).resolve().parents[2] / "utils/sweep.py"
SSHD = shutil.which("sshd", path=os.environ["PATH"] + ":/usr/sbin")


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


class Sweep(PowerplanCase):
    def words(self, *words, program=POWERPLAN):
        return [sys.executable, SWEEP, f"--out={self.folder / 'out'}", f"--powerplan={program}", *words]

    def sweep(self, *words, status=0, **options):
        done = subprocess.run(self.words(*words, **options), capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def table(self, name):
        return list(csv.DictReader((self.folder / "out" / name).read_text().splitlines()))

    def wrap(self, before):
        script = self.write(f'#!/bin/sh\ncd {self.folder}\n{before}\nexec {os.path.abspath(POWERPLAN)} "$@"\n',
                            "wrapper")
        script.chmod(0o755)
        return script

    def test_means_and_intervals_follow_from_the_runs(self):
        self.sweep("--vary=nodes=6,9", "--vary=radio=wifi,lr-wpan", "--seeds=3", "--", "compare", "cover")
        costs = [self.result(f"solve cover --nodes=9 --seed={seed}")["cost"] for seed in (1, 2, 3)]
        row, = [row for row in self.table("summary.csv")
                if (row["nodes"], row["radio"], row["metric"]) == ("9", "wifi", "cost")]
        self.assertAlmostEqual(float(row["mean"]), statistics.mean(costs))
        half = float(row["ci95_high"]) - float(row["mean"])
        self.assertAlmostEqual(half / statistics.stdev(costs) * 3 ** 0.5, 4.3027, places=3)
        texts = {element.text for element in ElementTree.parse(self.folder / "out/latency_s.svg").iter()}
        self.assertLessEqual({"nodes", "latency_s", "k-means radio=lr-wpan"}, texts)

    def test_failed_runs_are_reported_and_left_out(self):
        done = self.sweep("--vary=power-offset=0,-3,=$(touch x)", "--seeds=2", "--", "simulate", "cover", status=1)
        self.assertIn("the audit failed", done.stderr)
        self.assertEqual([(row["power-offset"], row["status"]) for row in self.table("failures.csv")[::2]],
                         [("-3", "1"), ("'=$(touch x)", "2")])
        self.assertIn("'=$(touch x)'", self.table("failures.csv")[-1]["cause"])
        self.assertEqual({row["power-offset"] for row in self.table("summary.csv")}, {"0"})
        self.assertIn("another sweep", self.sweep("--", "solve", "tour", status=2).stderr)

    def test_resuming_loses_and_repeats_nothing(self):
        program = self.wrap('while [ "$4" = --seed=3 ] && [ ! -e go ]; do touch held; sleep 0.1; done\n'
                            'echo "$4" >> ran')
        words = ["--seeds=5", "--jobs=1", "--", "solve", "cover"]
        with subprocess.Popen(self.words(*words, program=program), start_new_session=True,
                              stderr=subprocess.DEVNULL) as first:
            wait_until((self.folder / "held").exists)
            os.killpg(first.pid, signal.SIGINT)
        self.assertEqual(first.returncode, 130)
        self.write("", "go")
        self.sweep(*words, program=program)
        self.assertEqual(sorted((self.folder / "ran").read_text().split()), [f"--seed={i}" for i in range(1, 6)])
        self.assertEqual({row["runs"] for row in self.table("summary.csv")}, {"5"})

    @unittest.skipUnless(SSHD, "there is no sshd")
    def test_another_machine_takes_runs(self):
        for key in ("host", "user"):
            subprocess.run(["ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", self.folder / key], check=True)
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        if os.geteuid() == 0:
            os.makedirs("/run/sshd", exist_ok=True)
        config = self.write(f"ListenAddress 127.0.0.1:{port}\nHostKey {self.folder}/host\nStrictModes no\n"
                            f"AuthorizedKeysFile {self.folder}/user.pub\nPidFile {self.folder}/pid\n"
                            "PasswordAuthentication no\n", "sshd.conf")
        server = subprocess.Popen([SSHD, "-D", "-f", config, "-E", self.folder / "sshd.log"])
        self.addCleanup(server.wait)
        self.addCleanup(server.terminate)
        wait_until((self.folder / "pid").exists)
        known = self.write(f"[127.0.0.1]:{port} {(self.folder / 'host.pub').read_text()}", "known")
        login = (f"2/ssh -F none -p {port} -i {self.folder}/user -o BatchMode=yes -o UserKnownHostsFile={known} "
                 f"{getpass.getuser()}@127.0.0.1")
        self.sweep(f"--sshlogin={login}", "--seeds=3", "--", "solve", "cover",
                   program=self.wrap('echo "$SSH_CONNECTION" >> ran'))
        self.assertEqual((self.folder / "ran").read_text().count(f"127.0.0.1 {port}"), 3)
        self.assertEqual({row["runs"] for row in self.table("summary.csv")}, {"3"})


if __name__ == "__main__":
    unittest.main()
