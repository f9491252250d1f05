# SPDX-License-Identifier: GPL-2.0-only
"""Solves the problem of a saved plan again as a mixed-integer linear program (MILP), with SciPy's HiGHS.

Usage: milp.py PLAN.json [LINKS.csv]

It shares nothing with the module's solvers, and prints the optimum and its seconds as JSON. It takes costs of
range^alpha, or links with the header src,dst,loss_db; a cover from stations, without outliers; and a tour of all.

reach[i][j] is 1 if station i's power reaches j. A station that reaches j reaches all that cost less, and pays
the step in cost for each. The problems differ only in what must be reached.
"""

import collections
import csv
import itertools
import json
import math
import pathlib
import sys
import time
from typing import Any

from scipy import optimize, sparse  # type: ignore[import]

Terms = list[tuple[int, float]]


class Program:
    def __init__(self, costs: list[list[float]]) -> None:
        self.costs = costs
        self.stations = range(len(costs))
        self.prices: list[float] = []
        self.are_whole: list[bool] = []
        self.rows: list[tuple[Terms, float, float]] = []
        self.reach = [[0] * len(costs) for _ in costs]
        for i, row in enumerate(costs):
            self.reach[i][i] = self.add_variable()
            others = sorted((j for j in self.stations if j != i), key=row.__getitem__)
            for nearer, j in zip([i, *others], others):
                self.reach[i][j] = self.add_variable(row[j] - row[nearer])
                self.require([(self.reach[i][nearer], 1), (self.reach[i][j], -1)], 0)

    def add_variable(self, price: float = 0, is_whole: bool = True) -> int:
        self.are_whole.append(is_whole)
        self.prices.append(price)
        return len(self.prices) - 1

    def require(self, terms: Terms, least: float, most: float = math.inf) -> None:
        self.rows.append((terms, least, most))

    def solve(self) -> tuple[float, set[int]]:
        """The least cost, and the variables that are 1."""
        rows, columns, values = zip(*((at, *term) for at, row in enumerate(self.rows) for term in row[0]))
        matrix = sparse.coo_matrix((values, (rows, columns)), shape=(len(self.rows), len(self.prices)))
        limits = optimize.LinearConstraint(matrix, [row[1] for row in self.rows], [row[2] for row in self.rows])
        # HiGHS's tolerances are absolute.
        scale = 1e6 / max(self.prices)
        found = optimize.milp([price * scale for price in self.prices], constraints=limits,
                              integrality=self.are_whole, bounds=optimize.Bounds(0, 1), options={"mip_rel_gap": 0})
        if not found.success:
            sys.exit(f"milp: {found.message}")
        chosen = {at for at, value in enumerate(found.x) if value > 0.5}
        return math.fsum(self.prices[at] for at in chosen), chosen


def solve_cover(program: Program, k: int) -> float:
    program.require([(program.reach[i][i], 1) for i in program.stations], 0, k)
    for j in program.stations:
        program.require([(program.reach[i][j], 1) for i in program.stations], 1)
    return program.solve()[0]


def solve_multicast(program: Program, source: int, receivers: list[int], hops: int) -> float:
    """Each receiver has a walk of exactly `hops` steps, of which some may stay in place."""
    pairs = list(itertools.product(program.stations, repeat=2))
    for receiver in receivers:
        steps = [{pair: program.add_variable() for pair in pairs} for _ in range(hops)]
        for hop, node in itertools.product(range(hops + 1), program.stations):
            leaving = [(steps[hop][node, j], 1.0) for j in program.stations if hop < hops]
            entering = [(steps[hop - 1][i, node], -1.0) for i in program.stations if hop > 0]
            surplus = ((hop, node) == (0, source)) - ((hop, node) == (hops, receiver))
            program.require(leaving + entering, surplus, surplus)
        for i, j in pairs:
            if i != j:
                program.require([(program.reach[i][j], 1), *((step[i, j], -1) for step in steps)], 0)
    return program.solve()[0]


def add_successors(program: Program, root: int | None) -> dict[tuple[int, ...], int]:
    """Each station but the root points to one that it reaches."""
    points = {pair: program.add_variable() for pair in itertools.permutations(program.stations, 2)}
    for node, costs in enumerate(program.costs):
        others = [j for j in program.stations if j != node]
        program.require([(points[node, j], 1) for j in others], node != root, node != root)
        for j in others:
            # It points to one at most, so a single row serves for all that are as dear as j.
            dear: Terms = [(points[node, k], -1) for k in others if costs[k] >= costs[j]]
            program.require([(program.reach[node][j], 1), *dear], 0)
    return points


def solve_connect(program: Program) -> float:
    """Each station points to its parent, which reaches back. A unit flows that way from each to station 0."""
    parents = add_successors(program, 0)
    for i, j in parents:
        program.require([(program.reach[i][j], 1), (parents[i, j], -1), (parents[j, i], -1)], 0)
    for start in program.stations[1:]:
        flows = {pair: program.add_variable(is_whole=False) for pair in parents}
        for pair, flow in flows.items():
            program.require([(parents[pair], 1), (flow, -1)], 0)
        for node in program.stations[1:]:
            leaving = [(flows[node, j], 1.0) for j in program.stations if j != node]
            entering = [(flows[j, node], -1.0) for j in program.stations if j != node]
            program.require(leaving + entering, node == start, node == start)
    return program.solve()[0]


def solve_tour(program: Program) -> float:
    """Each station points to the next. Short cycles are cut as they turn up."""
    points = add_successors(program, None)
    for node in program.stations:
        program.require([(points[j, node], 1) for j in program.stations if j != node], 1, 1)
    while True:
        cost, chosen = program.solve()
        successor = {i: j for (i, j), variable in points.items() if variable in chosen}
        cycles = [cycle for cycle in list_cycles(successor) if len(cycle) < len(program.stations)]
        if not cycles:
            return cost
        for cycle in cycles:
            program.require([(points[pair], 1) for pair in itertools.permutations(cycle, 2)], 0, len(cycle) - 1)


def list_cycles(successor: dict[int, int]) -> set[frozenset[int]]:
    cycles = set()
    for start in successor:
        walk = [start]
        while successor[walk[-1]] != start:
            walk.append(successor[walk[-1]])
        cycles.add(frozenset(walk))
    return cycles


def list_costs(plan: Any, links: list[str]) -> list[list[float]]:
    if not links:
        places = [station["position"] for station in plan["stations"]]
        return [[math.dist(a, b) ** plan["alpha"] for b in places] for a in places]
    costs: dict[tuple[str, str], float] = collections.defaultdict(lambda: sys.exit("milp: a link is absent"))
    for row in csv.DictReader(pathlib.Path(links[0]).read_text().splitlines()):
        costs[row["src"], row["dst"]] = 10 ** (float(row["loss_db"]) / 10)
    ids = [station["id"] for station in plan["stations"]]
    return [[0 if src == dst else costs[src, dst] for dst in ids] for src in ids]


def main() -> None:
    plan = json.loads(pathlib.Path(sys.argv[1]).read_text())
    if {"cost_pieces", "members"} & set(plan) or plan.get("max_outliers") or plan.get("centers") == "free":
        sys.exit("milp: stepped costs, members, outliers and free centres are not supported")
    start = time.monotonic()
    program = Program(list_costs(plan, sys.argv[2:]))
    if plan["problem"] == "cover":
        cost = solve_cover(program, plan["k"])
    elif plan["problem"] == "multicast":
        cost = solve_multicast(program, plan["source"], plan["receivers"], plan["hops"])
    elif plan["problem"] == "tour":
        cost = solve_tour(program)
    else:
        cost = solve_connect(program)
    print(json.dumps({"cost": cost, "seconds": time.monotonic() - start}))


if __name__ == "__main__":
    main()
