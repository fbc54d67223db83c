#!/usr/bin/env python3
"""Measures what campaigns cost, and prints the tables of docs/campaigns.md."""

import argparse
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

PROGRAM = Path(os.environ.get("DENSESHOP", "build/denseshop")).resolve()
DEFAULT_CHECKPOINT_SECONDS = 30


class Cost(NamedTuple):
    seconds: float
    megabytes: float


def start(words: str) -> "subprocess.Popen[bytes]":
    return subprocess.Popen([PROGRAM, *words.split(), "--quiet"], stdout=subprocess.DEVNULL)


def finish(process: "subprocess.Popen[bytes]", code: int = 0) -> Cost:
    """The time from now until the process has ended, and its peak memory."""
    begun = time.perf_counter()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != code:
        sys.exit(f"exit code {process.returncode} from {process.args!r}")
    return Cost(time.perf_counter() - begun, usage.ru_maxrss * 1024 / 1e6)


def threads(options: argparse.Namespace) -> None:
    print("| Work | One thread | Two threads | Gain |\n|---|--:|--:|--:|")
    for work in (
        "hunt --jobs 12 --machines 10 --steps 1000000",
        "sample --jobs 5 --machines 5 --count 20000",
        "enumerate --jobs 4 --machines 4 --max-duration 4",
    ):
        pairs = [
            [finish(start(f"{work} --threads {count}")).seconds for count in (1, 2)]
            for _ in range(options.runs)
        ]
        one, two = (statistics.median(column) for column in zip(*pairs, strict=True))
        print(f"| `{work}` | {one:.2f} s | {two:.2f} s | {one / two:.2f} |", flush=True)


def await_change(path: Path, written: int) -> None:
    while path.stat().st_mtime_ns == written:
        time.sleep(0.002)


def stored_records(path: Path) -> int:
    return int(json.loads(subprocess.check_output([PROGRAM, "verify", path, "--json"]))["checked"])


def checkpoint_row(kept: int, runs: int) -> str:
    """An upper bound: it counts the wait for the signal to be seen, and every thread as halted."""
    path = Path(f"{kept}.h5")
    work = f"sample --jobs 14 --machines 10 --node-limit 1 --keep {kept} --out {path} --threads 2"
    finish(start(f"{work} --count {kept}"), code=3)
    before = path.stat().st_mtime_ns
    process = start(f"{work} --count {10**12}")
    await_change(path, before)
    times = []
    for _ in range(runs):
        before, begun = path.stat().st_mtime_ns, time.perf_counter()
        process.send_signal(signal.SIGUSR1)
        await_change(path, before)
        times.append(time.perf_counter() - begun)
    process.terminate()
    ending = finish(process, 128 + signal.SIGTERM).seconds
    saving = statistics.median(times)
    share = saving / DEFAULT_CHECKPOINT_SECONDS
    return f"| {stored_records(path):,} | {saving:.2f} s | {share:.1%} | {ending:.2f} s |"


def checkpoints(options: argparse.Namespace) -> None:
    print("| Records of 14 x 10 | A checkpoint | Share of a run | SIGTERM to exit |")
    print("|--:|--:|--:|--:|")
    for kept in 20, 200, 2000:
        print(checkpoint_row(kept, options.runs), flush=True)


def memory(options: argparse.Namespace) -> None:
    seconds = options.minutes * 60
    process = start(f"hunt --jobs 15 --machines 10 --seconds {seconds} --threads 2 --out hunt.h5")
    print("| Hunt at 15 x 10, after | Resident memory |\n|---|--:|")
    begun = time.monotonic()
    for share in 0.05, 0.25, 0.5, 0.99:
        time.sleep(begun + share * seconds - time.monotonic())
        pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
        megabytes = pages * os.sysconf("SC_PAGE_SIZE") / 1e6
        print(f"| {share * options.minutes:.0f} min | {megabytes:.0f} MB |", flush=True)
    print(f"| peak | {finish(process).megabytes:.0f} MB |")


def records(_: argparse.Namespace) -> None:
    print("| Records of 3 x 3 | Solve and write | Merge | Query | File |\n|--:|--:|--:|--:|--:|")
    for count in 250_000, 500_000, 1_000_000:
        work = f"sample --jobs 3 --machines 3 --count {count} --keep {count} --threads 2"
        for shard in 1, 2:
            finish(start(f"{work} --shard {shard}/2 --out {count}-{shard}.h5"))
        costs = [
            finish(start(words))
            for words in (
                f"{work} --out {count}.h5",
                f"merge {count}-1.h5 {count}-2.h5 --out {count}-merged.h5",
                f"query {count}-merged.h5 --where gaps>=1 --format csv",
            )
        ]
        cells = " | ".join(f"{cost.seconds:.1f} s, {cost.megabytes:.0f} MB" for cost in costs)
        size = Path(f"{count}.h5").stat().st_size / 1e6
        print(f"| {count:,} | {cells} | {size:.0f} MB |", flush=True)


def main() -> None:
    parts = {part.__name__: part for part in (threads, checkpoints, records, memory)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=parts)
    parser.add_argument("--runs", type=int, default=5, help="for each median")
    parser.add_argument("--minutes", type=float, default=20, help="of the hunt")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        for name in options.only or parts:
            parts[name](options)
            print()


if __name__ == "__main__":
    main()
