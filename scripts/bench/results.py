#!/usr/bin/env python3
"""Times query, table and report on two sizes of result set; the table of docs/reading-results.md.

Fails if a record of the large set costs more than twice as much as one of the small set.
"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

DENSESHOP = os.environ.get("DENSESHOP", "build/denseshop")
COMMANDS = [
    "query --limit 10",
    "query --sort gaps,-bound_ratio --format csv",
    "query --format json",
    "table",
    "report",
]


def measure(*arguments: str | Path) -> tuple[float, float]:
    """The CPU seconds and peak megabytes of a command."""
    with subprocess.Popen([DENSESHOP, *arguments], stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"exit code {process.returncode} from: {' '.join(map(str, arguments))}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6


def make_set(path: Path, records: int) -> None:
    """Every instance of a random sample, one record each."""
    shape = "--jobs", "3", "--machines", "3"
    measure(
        "sample", *shape, "--count", str(records), "--keep", str(records), "--out", path, "--quiet"
    )


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=int, default=1_000_000, help="of the large set")
    large = parser.parse_args().records
    sizes = large // 10, large
    linear = True
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / f"{size}.h5" for size in sizes]
        for path, size in zip(paths, sizes, strict=True):
            make_set(path, size)
        print(f"| Command | {sizes[0]:,} records | {large:,} records | Peak memory |")
        print("|---|--:|--:|--:|")
        for command in COMMANDS:
            (few, _), (many, megabytes) = (measure(*command.split(), path) for path in paths)
            linear &= many <= 20 * few
            print(f"| `{command}` | {few:.2f} s | {many:.2f} s | {megabytes:.0f} MB |", flush=True)
    return int(not linear)


if __name__ == "__main__":
    sys.exit(main())
