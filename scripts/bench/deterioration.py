#!/usr/bin/env python3
"""Times `denseshop vt solve` and prints the table of docs/deterioration.md."""

import argparse
import json
import math
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import accumulate
from pathlib import Path
from typing import Any, NamedTuple

DATA = Path(__file__).resolve().parents[2] / "tests" / "data" / "deterioration"
RATES = [f"{above}/{below}" for above in range(1, 10) for below in range(1, 10)]
FACTORS = {rate: 1 + Fraction(rate) for rate in RATES}
TARGET_JOBS, TARGET_SECONDS, TARGET_MEGABYTES = 100_000, 2, 500
KNOWN_CASE_SECONDS = 10

Job = tuple[str, str]


class Run(NamedTuple):
    seconds: float
    megabytes: float


def solve(path: Path, out: Path, *options: str) -> Run:
    """One whole command. GNU time measures the memory: a child of this process would count ours."""
    program = os.environ.get("DENSESHOP", "build/denseshop")
    command = [program, "vt", "solve", str(path), "--json", "--threads", "1", *options]
    with out.open("w") as file:
        start = time.perf_counter()
        done = subprocess.run(
            ["time", "-f", "%M", *command], stdout=file, stderr=subprocess.PIPE, text=True
        )
        seconds = time.perf_counter() - start
    if done.returncode != 0:
        sys.exit(f"{' '.join(command)}: {done.stderr}")
    return Run(seconds, int(done.stderr.split()[-1]) * 1024 / 1e6)


def product(rates: Iterable[str]) -> Fraction:
    value = Fraction(1)
    for rate, count in Counter(rates).items():
        value *= FACTORS[rate] ** count
    return value


def flow_makespan(jobs: list[Job]) -> Fraction:
    """Logarithms find the job at which the longest path changes machine; its length is exact."""
    logs = {rate: math.log(factor) for rate, factor in FACTORS.items()}
    leads = accumulate((logs[first] - logs[second] for first, second in jobs), initial=0.0)
    paths = [lead + logs[first] for lead, (first, _) in zip(leads, jobs, strict=False)]
    turn = paths.index(max(paths))
    return product([job[0] for job in jobs[: turn + 1]] + [job[1] for job in jobs[turn:]])


def optimum(shop: str, jobs: list[Job]) -> Fraction:
    """By Johnson's rule or the open shop's bound, with no code of the program."""
    kinds = Counter(jobs)
    if shop == "open":
        loads = [product(job[machine] for job in jobs) for machine in (0, 1)]
        return max(loads + [product(job) for job in kinds])

    def johnson(job: Job) -> tuple[int, Fraction]:
        first, second = FACTORS[job[0]], FACTORS[job[1]]
        return (0, first) if first <= second else (1, -second)

    return flow_makespan([job for job in sorted(kinds, key=johnson) for _ in range(kinds[job])])


def print_row(name: str, digits: str, runs: list[Run], target: str, met: bool) -> None:
    seconds = statistics.median(run.seconds for run in runs)
    megabytes = max(run.megabytes for run in runs)
    print(
        f"| {name} | {digits} | {seconds:.2f} s | {megabytes:.0f} MB | {len(runs)} "
        f"| {target}{'' if met else ', missed'} |",
        flush=True,
    )


def time_two_machines(folder: Path, shop: str, count: int, repeats: int) -> bool:
    rng = random.Random(1)
    jobs = list(zip(rng.choices(RATES, k=count), rng.choices(RATES, k=count), strict=True))
    path, out = folder / "instance.json", folder / "result.json"
    path.write_text(json.dumps({"shop": shop, "objective": "cmax", "rates": jobs}))
    runs = [solve(path, out) for _ in range(repeats)]
    result = json.loads(out.read_text())
    if Fraction(result["optimum"]) != optimum(shop, jobs):
        sys.exit(f"wrong optimum for the {shop} shop of {count} jobs")
    met = count != TARGET_JOBS or (
        statistics.median(run.seconds for run in runs) < TARGET_SECONDS
        and max(run.megabytes for run in runs) < TARGET_MEGABYTES
    )
    target = f"{TARGET_SECONDS} s, {TARGET_MEGABYTES} MB" if count == TARGET_JOBS else "none"
    digits = f"{result['optimum'].index('/'):,}"
    print_row(f"{result['algorithm']}, {count:,} jobs", digits, runs, target, met)
    return met


def time_known_cases(folder: Path) -> bool:
    out, runs = folder / "result.json", []
    for path in sorted(DATA.glob("*.json")):
        cases: list[dict[str, Any]] = json.loads(path.read_text())
        for number, case in enumerate(cases, 1):
            runs.append(solve(path, out, "--instance", str(number)))
            if json.loads(out.read_text())["optimum"] != case["optimum"]:
                sys.exit(f"wrong optimum for case {number} of {path}")
    slowest = max(runs)
    met = slowest.seconds < KNOWN_CASE_SECONDS
    print_row(f"Slowest of {len(runs)} known cases", "", [slowest], f"{KNOWN_CASE_SECONDS} s", met)
    return met


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=5, help="at 100,000 jobs; 0 skips them")
    parser.add_argument("--long-runs", type=int, default=1, help="at 1,000,000 jobs; 0 skips them")
    options = parser.parse_args()
    sys.set_int_max_str_digits(0)
    print("| Case | Digits of the numerator | Median time | Peak memory | Runs | Target |")
    print("|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as name:
        met = [
            time_two_machines(Path(name), shop, count, repeats)
            for count, repeats in ((TARGET_JOBS, options.runs), (1_000_000, options.long_runs))
            for shop in ("flow", "open")
            if repeats
        ]
        met.append(time_known_cases(Path(name)))
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
