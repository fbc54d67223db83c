#!/usr/bin/env python3
"""Times `denseshop enumerate` and prints the table of docs/enumeration.md."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from typing import NamedTuple


class Case(NamedTuple):
    jobs: int
    machines: int
    max_duration: int
    instances: int
    target_seconds: int
    is_long: bool = False


class Run(NamedTuple):
    seconds: float
    megabytes: float
    worst: str


CASES = [
    Case(6, 4, 1, 3_249, 1),
    Case(6, 3, 2, 155_903, 1),
    Case(4, 4, 3, 7_880_455, 2),
    Case(5, 4, 3, 400_709_366, 600, is_long=True),
]
TARGET_MEGABYTES = 200


def run(case: Case, threads: int) -> Run:
    """One whole command, from its start to its exit, with the result file written."""
    with tempfile.TemporaryDirectory() as folder:
        command = [
            os.environ.get("DENSESHOP", "build/denseshop"),
            *("enumerate", "--jobs", str(case.jobs), "--machines", str(case.machines)),
            *("--max-duration", str(case.max_duration), "--threads", str(threads)),
            *("--json", "--quiet", "--out", f"{folder}/results.h5"),
        ]
        start = time.perf_counter()
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
            assert process.stdout is not None
            output = process.stdout.read()
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
    if process.returncode != 0:
        sys.exit(f"exit code {process.returncode} from: {' '.join(command)}")
    result = json.loads(output.splitlines()[-1])
    if result["instances"] != case.instances:
        sys.exit(f"{result['instances']} instances, not {case.instances}: {' '.join(command)}")
    worst = ", ".join(result["worst_by_gaps"].get(gaps) or "none" for gaps in ("0", "1", "2+"))
    return Run(seconds, usage.ru_maxrss * 1024 / 1e6, worst)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--threads", type=int, default=2)
    parser.add_argument("--runs", type=int, default=5, help="of each short enumeration")
    parser.add_argument("--long-runs", type=int, default=3, help="of the long one; 0 skips it")
    options = parser.parse_args()
    print(
        "| Jobs x machines | Durations | Instances | Worst with 0, 1, 2+ gaps "
        "| Median time | Peak memory | Runs | Target |"
    )
    print("|---|---|--:|---|--:|--:|--:|--:|")
    missed = False
    for case in CASES:
        count = options.long_runs if case.is_long else options.runs
        runs = [run(case, options.threads) for _ in range(count)]
        if not runs:
            continue
        seconds = statistics.median(one.seconds for one in runs)
        megabytes = max(one.megabytes for one in runs)
        met = seconds <= case.target_seconds and megabytes < TARGET_MEGABYTES
        missed |= not met
        print(
            f"| {case.jobs} x {case.machines} | 0..{case.max_duration} | {case.instances:,} "
            f"| {runs[0].worst} | {seconds:.2f} s | {megabytes:.0f} MB | {count} "
            f"| {case.target_seconds} s{'' if met else ', missed'} |",
            flush=True,
        )
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
