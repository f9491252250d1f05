#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Runs powerplan over a grid of options through GNU parallel, and merges the results.

Run the same command again to resume. Exit status: 0 done; 1 some runs failed; 2 bad input.
"""

import argparse
import csv
import fcntl
import html
import io
import itertools
import json
import math
import os
import pathlib
import shlex
import shutil
import signal
import statistics
import subprocess
import sys
from typing import Any, Iterator, NoReturn, Optional

Settings = dict[str, str]
# The varied settings without the seed, then the protocol and the metric.
Group = tuple[str, ...]

COLORS = ["#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#666666"]
PLAN_METRICS = ["cost", "lower_bound", "solve_seconds", "battery_life_s"]
AUDIT_METRICS = ["measured_radiated_j", "battery_j"]
PROTOCOL_METRICS = ["radiated_j_per_round", "battery_j_per_round", "most_loaded_j_per_round",
                    "frames_per_round", "delivery", "latency_s"]
# The machine could not be reached, or its shell was interrupted.
NOT_THE_RUNS_FAULT = {"255", "129", "130", "143", "-1"}


def refuse(cause: str) -> NoReturn:
    print(f"sweep: {cause}", file=sys.stderr)
    sys.exit(2)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Example: %(prog)s --out=study "
                                     "--vary=nodes=50,100 --vary=alpha=2,3 --seeds=10 -- compare tour")
    parser.add_argument("--out", required=True, type=pathlib.Path, metavar="DIR")
    parser.add_argument("--vary", action="append", default=[], metavar="OPTION=A,B",
                        help="an option of powerplan and its values; the first is the plots' x axis")
    parser.add_argument("--seeds", type=int, default=5, metavar="N", help="seeds 1 to N (default: 5)")
    parser.add_argument("--jobs", metavar="N", help="runs at once on each machine (default: all cores)")
    parser.add_argument("--sshlogin", action="append", default=[], help="as for GNU parallel")
    parser.add_argument("--powerplan", metavar="PATH", help="the same on every machine")
    parser.add_argument("command", nargs="+", help="the words for powerplan, after --")
    return parser.parse_args()


def list_settings(arguments: argparse.Namespace) -> list[Settings]:
    axes: dict[str, list[str]] = {}
    for text in arguments.vary:
        name, _, listed = text.lstrip("-").partition("=")
        values = listed.split(",")
        if name in [*axes, "", "seed", "out"] or "" in values or len(set(values)) < len(values):
            refuse(f"--vary={text} needs an option of its own, not seed or out, and distinct values")
        axes[name] = values
    if arguments.seeds < 1:
        refuse("--seeds needs a whole number from 1")
    axes["seed"] = [str(seed + 1) for seed in range(arguments.seeds)]
    for word in arguments.command:
        if word.startswith("--") and word[2:].partition("=")[0] in [*axes, "out"]:
            refuse(f"{word} would be the same in every run; leave it to the sweep")
    return [dict(zip(axes, values)) for values in itertools.product(*axes.values())]


def find_powerplan(given: Optional[str]) -> str:
    here = pathlib.Path(__file__).resolve().parent
    places = [given] if given else [str(here / "powerplan"), str(here.parent / "build/powerplan"), "powerplan"]
    for place in places:
        if found := shutil.which(place):
            return os.path.abspath(found)
    refuse(f"cannot find {given or 'powerplan'}; build it, or give --powerplan")


def write_whole(path: pathlib.Path, text: str) -> None:
    temporary = path.with_name(f".{path.name}.part")
    with temporary.open("w", encoding="utf-8", errors="surrogateescape") as file:
        file.write(text)
        file.flush()
        os.fsync(file.fileno())
    temporary.replace(path)


def read_log(folder: pathlib.Path) -> dict[int, str]:
    """Returns each finished run's exit status, and strikes interrupted runs off the log."""
    log = folder / "joblog"
    lines = log.read_text(errors="surrogateescape").split("\n")[:-1] if log.exists() else []
    statuses = {}
    kept = lines[:1]
    for line in lines[1:]:
        number, _, _, _, _, _, status, killer, _ = line.split("\t", 8)
        if status not in NOT_THE_RUNS_FAULT and killer not in ("1", "2", "15"):
            statuses[int(number)] = status if killer == "0" else f"signal {killer}"
            kept.append(line)
    if kept:
        write_whole(log, "\n".join(kept) + "\n")
    return statuses


def run_grid(arguments: argparse.Namespace, grid: list[Settings]) -> None:
    words = [find_powerplan(arguments.powerplan), "--json", "--no-stations", "--threads=1"]
    lines = [shlex.join(words + [f"--{name}={value}" for name, value in settings.items()] + arguments.command)
             for settings in grid]
    commands = "".join(f"cd {shlex.quote(os.getcwd())} 2>/dev/null; exec {line}\0" for line in lines)
    manifest = arguments.out / "commands"
    if manifest.exists() and manifest.read_text(errors="surrogateescape") != commands:
        refuse(f"{arguments.out} holds another sweep; repeat that command, or choose a new folder")
    write_whole(manifest, commands)
    (arguments.out / "runs").mkdir(exist_ok=True)
    finished = read_log(arguments.out)
    # parallel takes any output for a finished run.
    for output in (arguments.out / "runs").iterdir():
        if output.stem.isdigit() and int(output.stem) not in finished:
            output.unlink()
    options = [f"--sshlogin={login}" for login in arguments.sshlogin]
    options += [f"--jobs={arguments.jobs}"] if arguments.jobs else []
    options += ["--bar"] if sys.stderr.isatty() else []
    with subprocess.Popen(["parallel", "--plain", "--null", "--resume", "--joblog=joblog",
                           "--results=runs/{#}", "--arg-file=commands", *options], cwd=arguments.out,
                          stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL) as parallel:
        try:
            parallel.wait()
        except KeyboardInterrupt:
            # It must have ended its runs and its log before another sweep may read that.
            parallel.terminate()
            parallel.wait()
            raise


def list_measures(result: dict[str, Any]) -> Iterator[tuple[str, str, Optional[float]]]:
    yield from (("", name, result[name]) for name in PLAN_METRICS if name in result)
    yield from (("", name, result["audit"][name]) for name in AUDIT_METRICS if "audit" in result)
    for protocol in result.get("protocols", []):
        yield from ((protocol["name"], name, protocol[name]) for name in PROTOCOL_METRICS if name in protocol)
        for percent, rounds in protocol.get("rounds_until_dead", {}).items():
            yield protocol["name"], f"rounds_until_{percent}_percent_dead", rounds


def find_t_quantile(freedom: int) -> float:
    """Student's t at 97.5%. With t = sqrt(freedom) tan(angle), the density is cos(angle)^(freedom - 1)."""
    def integrate(end: float, steps: int = 2000) -> float:
        return sum(math.cos(end * (i + 0.5) / steps) ** (freedom - 1) for i in range(steps)) * end / steps

    low, high = 0.0, math.pi / 2
    goal = 0.95 * integrate(high)
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if integrate(middle) < goal else (low, middle)
    return math.sqrt(freedom) * math.tan(low)


def format_csv(rows: list[list[Any]]) -> str:
    def defuse(cell: Any) -> Any:
        if not isinstance(cell, str) or cell[:1] not in ("=", "+", "-", "@", "\t", "\r"):
            return cell
        return cell if cell.lstrip("+-").replace(".", "", 1).isdigit() else "'" + cell

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([defuse(cell) for cell in row] for row in rows)
    return text.getvalue()


def draw(metric: str, axis: str, values: list[str], series: dict[str, dict[str, tuple[float, float]]]) -> str:
    """Each series maps a value of the axis to a mean and the half-width of its interval."""
    ends = [mean + sign * half for points in series.values() for mean, half in points.values() for sign in (-1, 1)]
    low = min(0.0, *ends)
    span = 1.05 * (max(ends) - low) or 1.0

    def get_y(value: float) -> float:
        return round(340 - 300 * (value - low) / span, 1)

    def write(x: float, y: float, text: str, attributes: str = "text-anchor='middle'") -> str:
        return f"<text x='{x}' y='{y}' {attributes}>{html.escape(text)}</text>"

    parts = [f"<svg xmlns='http://www.w3.org/2000/svg' width='760' height='{400 + 16 * len(series)}' "
             "font-family='sans-serif' font-size='12'><rect width='100%' height='100%' fill='white'/>",
             write(410, 22, "Means over seeds, with 95% confidence intervals"), write(410, 376, axis),
             write(-190, 16, metric, "text-anchor='middle' transform='rotate(-90)'")]
    power = 10 ** math.floor(math.log10(span / 2))
    step = next(power * factor for factor in (0.5, 1, 2, 5) if span / (power * factor) <= 8)
    for tick in range(math.ceil(low / step), math.floor((low + span) / step) + 1):
        parts += [f"<path stroke='#ddd' d='M90,{get_y(tick * step)}H730'/>",
                  write(84, get_y(tick * step) + 4, f"{tick * step:.4g}", "text-anchor='end'")]
    places = {value: 90 + 640 * (i + 0.5) / len(values) for i, value in enumerate(values)}
    parts += [write(x, 356, value) for value, x in places.items()]
    for i, (label, points) in enumerate(series.items()):
        color = COLORS[i % len(COLORS)]
        marks = [(places[value] + 4 * i - 2 * (len(series) - 1), *points[value]) for value in points]
        line = " ".join(f"{x:.1f},{get_y(mean)}" for x, mean, _ in marks)
        dashes = f"stroke-dasharray='{6 // (i // 7)} 3'" if 7 <= i < 49 else ""
        parts += [f"<g stroke='{color}' fill='{color}'><polyline fill='none' {dashes} points='{line}'/>",
                  *(f"<circle cx='{x:.1f}' cy='{get_y(mean)}' r='3'/>"
                    f"<path d='M{x:.1f},{get_y(mean - half)}V{get_y(mean + half)}'/>" for x, mean, half in marks),
                  f"<path stroke-width='3' {dashes} d='M90,{392 + 16 * i}h24'/></g>",
                  write(120, 396 + 16 * i, label, "")]
    return "\n".join(parts) + "</svg>\n"


def summarise(folder: pathlib.Path, grid: list[Settings], groups: dict[Group, list[Optional[float]]]) -> None:
    names = [name for name in grid[0] if name != "seed"]
    rows: list[list[Any]] = [[*names, "protocol", "metric", "runs", "mean", "ci95_low", "ci95_high"]]
    plots: dict[str, dict[str, dict[str, tuple[float, float]]]] = {}
    quantiles: dict[int, float] = {}
    for group, measured in groups.items():
        *values, protocol, metric = group
        known = [value for value in measured if value is not None]
        # A mean without the runs that never got there would be too low.
        if len(known) < len(measured):
            rows.append([*group, len(measured), None, None, None])
            continue
        mean, half = statistics.fmean(known), 0.0
        if len(known) > 1:
            if len(known) not in quantiles:
                quantiles[len(known)] = find_t_quantile(len(known) - 1)
            half = quantiles[len(known)] * statistics.stdev(known) / math.sqrt(len(known))
        rows.append([*group, len(known), mean, *(mean + sign * half if len(known) > 1 else None for sign in (-1, 1))])
        label = " ".join([protocol or "plan", *(f"{n}={v}" for n, v in zip(names[1:], values[1:]))])
        plots.setdefault(metric, {}).setdefault(label, {})[values[0] if values else ""] = (mean, half)
    write_whole(folder / "summary.csv", format_csv(rows))
    axis = names[0] if names else ""
    for metric, series in plots.items():
        ticks = list(dict.fromkeys(settings.get(axis, "") for settings in grid))
        write_whole(folder / f"{metric}.svg", draw(metric, axis, ticks, series))


def merge(folder: pathlib.Path, grid: list[Settings]) -> int:
    """Writes the tables and plots, and returns how many runs failed or are still to do."""
    statuses = read_log(folder)
    results: list[list[Any]] = [["run", *grid[0], "protocol", "metric", "value"]]
    failures: list[list[Any]] = [["run", *grid[0], "status", "cause"]]
    groups: dict[Group, list[Optional[float]]] = {}
    for run, settings in enumerate(grid, 1):
        status = statuses.get(run, "not run")
        try:
            measures = list(list_measures(json.loads((folder / f"runs/{run}").read_text()))) if status == "0" else []
        except (OSError, ValueError):
            status = "unreadable output"
        if status != "0":
            errors = folder / f"runs/{run}.err"
            cause = errors.read_text(errors="replace").strip() if errors.exists() else ""
            failures.append([run, *settings.values(), status, "the audit failed" if status == "1" else cause])
            print(f"sweep: run {run} {settings}: {status}: {failures[-1][-1]}", file=sys.stderr)
            continue
        for protocol, metric, value in measures:
            results.append([run, *settings.values(), protocol, metric, value])
            groups.setdefault((*list(settings.values())[:-1], protocol, metric), []).append(value)
    write_whole(folder / "results.csv", format_csv(results))
    write_whole(folder / "failures.csv", format_csv(failures))
    summarise(folder, grid, groups)
    return len(failures) - 1


def main() -> int:
    arguments = parse_arguments()
    grid = list_settings(arguments)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    if not shutil.which("parallel"):
        refuse("GNU parallel is missing; install the package parallel")
    try:
        arguments.out.mkdir(parents=True, exist_ok=True)
        with (arguments.out / ".lock").open("w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            run_grid(arguments, grid)
            failed = merge(arguments.out, grid)
    except BlockingIOError:
        refuse(f"another sweep is running in {arguments.out}")
    except OSError as error:
        refuse(str(error))
    except KeyboardInterrupt:
        print("sweep: interrupted; run the same command to resume", file=sys.stderr)
        return 130
    print(f"{len(grid) - failed} of {len(grid)} runs are merged in {arguments.out / 'results.csv'}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
