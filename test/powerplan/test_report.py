# SPDX-License-Identifier: GPL-2.0-only
"""The report page, as a browser builds it."""

import os
import re
import shutil
import subprocess
import unittest

from harness import PowerplanCase

CHROMIUM = shutil.which("chromium")


@unittest.skipUnless(CHROMIUM, "there is no chromium")
class Report(PowerplanCase):
    def render(self):
        flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--dump-dom",
                 f"--user-data-dir={self.folder / 'browser'}"] + ["--no-sandbox"] * (os.geteuid() == 0)
        return subprocess.run([CHROMIUM, *flags, (self.folder / "report.html").as_uri()],
                              capture_output=True, text=True, check=True, timeout=120).stdout

    def test_it_has_every_part_and_ids_stay_text(self):
        path = self.write("id,x,y\n<b>x</b>,0,0\n=1+1,5,0\n</svg><script>1</script>,0,7\n", "<i>.csv")
        self.result("compare tour --lifetime --energy-model=first-order --battery=0.01 --base=0,50", path,
                    f"--out={self.folder}")
        page = self.render()
        self.assertIsNone(re.search(r"<(b|i|script|link|img)\b|src=|href=", page))
        for text in ["<td>&lt;b&gt;x&lt;/b&gt;</td>", "<td>pegasis</td>", "Audit passed", "--base=0,50",
                     "&lt;i&gt;.csv'", "run 1", "on ns-3"]:
            self.assertIn(text, page)
        charts = {path.stem for path in self.folder.glob("*.svg")} - {"plan"}
        self.assertLessEqual({"nodes-alive", "energy-by-node", "energy-by-state", "energy-over-time"}, charts)
        self.assertTrue(all((self.folder / f"{chart}.csv").exists() for chart in charts))
        self.assertEqual(page.count("<svg"), len(charts) + 1)
        self.assertEqual(page.count('class="axis"'), 2 * page.count("<svg"))


if __name__ == "__main__":
    unittest.main()
