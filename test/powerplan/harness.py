# SPDX-License-Identifier: GPL-2.0-only
"""What the tests of powerplan share."""

import json
import os
import pathlib
import subprocess
import tempfile
import unittest

POWERPLAN = os.path.abspath(os.environ.get("POWERPLAN", "build/powerplan"))
REFERENCE = pathlib.Path(os.environ.get("POWERASSIGN_REFERENCE_DIR") or "/nonexistent")


def run(command, *words, **options):
    return subprocess.run([POWERPLAN, *command.split(), *map(str, words)],
                          capture_output=True, text=True, check=False, **options)


class PowerplanCase(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def write(self, text, name="positions.txt"):
        (self.folder / name).write_text(text, encoding="utf-8")
        return self.folder / name

    def result(self, command, *words, status=0):
        done = run(command, *words, "--json")
        self.assertEqual(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def assert_refused(self, cause, command, *words, **options):
        done = run(command, *words, **options)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        self.assertIn(cause, done.stderr)
