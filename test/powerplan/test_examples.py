# SPDX-License-Identifier: GPL-2.0-only
"""The examples' options."""

import pathlib
import subprocess
import unittest
from xml.etree import ElementTree

from harness import POWERPLAN, PowerplanCase

EXAMPLES = pathlib.Path(POWERPLAN).resolve().parent / "examples"


class Examples(PowerplanCase):
    def test_they_honour_the_run_number_and_write_traces(self):
        for name in ["cover", "multicast", "tour"]:
            outputs = [subprocess.run([EXAMPLES / f"power-assignment-{name}", f"--RngRun={run}", f"--pcap={name}",
                                       "--netanim=frames.xml"], cwd=self.folder, capture_output=True, check=True).stdout
                       for run in (1, 1, 2)]
            self.assertEqual(outputs[0], outputs[1])
            self.assertNotEqual(outputs[0], outputs[2])
            # An empty capture has 24 bytes.
            self.assertGreater(max(path.stat().st_size for path in self.folder.glob(f"{name}-*.pcap")), 100)
            frames = ElementTree.parse(self.folder / "frames.xml")
            sent = {element.get("uId") for element in frames.iter("pr")}
            self.assertEqual({element.get("uId") for element in frames.iter("wpr")}, sent)
            self.assertEqual((len(frames.findall("node")), bool(sent)), (50, True))

    def test_the_own_protocol_is_in_the_lifetime_report(self):
        subprocess.run([EXAMPLES / "power-assignment-own-protocol", "--nodes=8", "--out=."], cwd=self.folder,
                       capture_output=True, check=True)
        for name in ["report.html", "nodes-alive.svg"]:
            self.assertRegex((self.folder / name).read_text(), "(?s)>token<.*>leach<.*>downhill<")


if __name__ == "__main__":
    unittest.main()
