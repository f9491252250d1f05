# SPDX-License-Identifier: GPL-2.0-only
"""Runs programs for the benchmarks, and measures them."""

import dataclasses
import json
import os
import pathlib
import subprocess
import sys
import tempfile
import time
from typing import Any

ROOT = pathlib.Path(__file__).resolve().parents[2]
Row = list[object]


@dataclasses.dataclass
class Run:
    result: Any
    megabytes: float
    whole_seconds: float

    @property
    def seconds(self) -> float:
        return float(self.result["solve_seconds"])

    @property
    def gap(self) -> str:
        return f"{100 * (self.result['cost'] / self.result['lower_bound'] - 1):.2f}"

    def cells(self) -> Row:
        return [self.gap, self.result["status"], f"{self.seconds:.2f}", round(self.megabytes)]


SOLVE_COLUMNS: Row = ["over the bound (%)", "status", "solve (s)", "memory (MB)"]


class OutOfPower(SystemExit):
    """The request was refused, since the radios lack the power."""


def run(program: str, *words: object) -> Run:
    """Ends the benchmark unless the program succeeds, so that no failed audit is ever timed."""
    command = [str(ROOT / "build" / program), *map(str, words)]
    start = time.monotonic()
    with tempfile.TemporaryFile("w+") as errors:
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=errors) as process:
            output = process.stdout.read() if process.stdout else b""
            _, status, usage = os.wait4(process.pid, 0)
        seconds = time.monotonic() - start
        errors.seek(0)
        said = errors.read()
    if status != 0:
        lacks_power = os.waitstatus_to_exitcode(status) == 2 and " dB" in said
        raise (OutOfPower if lacks_power else SystemExit)(f"{said}failed: {' '.join(command)}")
    sys.stderr.write(said)
    return Run(json.loads(output), usage.ru_maxrss / 1024, seconds)


def powerplan(request: str, *words: object) -> Run:
    return run("powerplan", *request.split(), *words, "--json", "--no-stations")


def attempt(request: str) -> Run | None:
    """None if powerplan refuses the request for want of power."""
    try:
        return powerplan(request)
    except OutOfPower:
        return None
