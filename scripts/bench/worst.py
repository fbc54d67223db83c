#!/usr/bin/env python3
"""Times `denseshop worst` against its targets, and prints the table of docs/benchmarks.md.

Each run is added to a log as it ends, and a run that the log holds is not made again. So the
benchmark can be interrupted, or made in parts with --only. Delete the log after a change to either
program. The exit code is 1 if a target is missed.
"""

import argparse
import fnmatch
import json
import random
import shutil
import statistics
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import measuring

MOST_MEGABYTES = 1000
UNPROVED = 3  # the exit code

Result = dict[str, Any]


class Work(NamedTuple):
    name: str
    files: list[Path]
    limit: float  # seconds for each file
    most_percent: float | None  # of the upper bound above the schedule; None: no target


def write_instances(folder: Path, jobs: int, machines: int, count: int) -> Iterator[list[Path]]:
    """Seeded instances with durations 1..99, and then the same transposed."""
    draws = [random.Random(f"{jobs}x{machines}-{seed}") for seed in range(count)]
    drawn = [
        [[draw.randint(1, 99) for _ in range(machines)] for _ in range(jobs)] for draw in draws
    ]
    for matrices in drawn, [[list(row) for row in zip(*each, strict=True)] for each in drawn]:
        rows, columns = len(matrices[0]), len(matrices[0][0])
        files = [folder / f"{rows}x{columns}-{seed}.txt" for seed in range(count)]
        for file, matrix in zip(files, matrices, strict=True):
            lines = [[rows, columns], *matrix]
            file.write_text("".join(" ".join(map(str, line)) + "\n" for line in lines))
        yield files


def random_work(folder: Path, count: int) -> Iterator[Work]:
    proofs = [(8, 3), (10, 3), (30, 3), (9, 4), (8, 5), (8, 6)]
    for shape in [*proofs, (12, 4), (20, 5), (100, 10)]:
        for files in write_instances(folder, *shape, count):
            yield Work(files[0].stem.split("-")[0], files, 10, 0 if shape in proofs else 3)


def public_work(folder: Path) -> Iterator[Work]:
    def files(*patterns: str) -> list[Path]:
        found = sorted(file for pattern in patterns for file in folder.glob(pattern))
        if not found:
            sys.exit(f"{folder} has no files {' or '.join(patterns)}")
        return found

    yield Work("public-to-8x8", files("gp0[3-8]-*", "j[3-8]-*", "ta[457]x*"), 60, 0)
    yield Work("taillard-10x10", files("ta10x10_*"), 10, 15)
    yield Work("gp09", files("gp09-*"), 600, 0)
    yield Work("taillard-10x10-long", files("ta10x10_*"), 600, None)


class Log:
    def __init__(self, path: Path, threads: int) -> None:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        self.path, self.threads = path, threads
        lines = map(json.loads, path.read_text().splitlines())
        self.results: dict[str, Result] = {result["run"]: result for result in lines}

    def result(self, role: str, program: Path, file: Path, limit: float) -> Result:
        key = f"{role} {file.name} {limit:g} s {self.threads} threads"
        if key not in self.results:
            limits = ["--time-limit", limit, "--threads", self.threads]
            done = measuring.run([program, "worst", file, "--json", *limits], (0, UNPROVED))
            answer = done.json()
            self.results[key] = {
                "run": key,
                "file": file.name,
                **{name: answer[name] for name in ("makespan", "makespan_upper", "gaps")},
                "seconds": round(answer["seconds"], 6),
                "cpu_seconds": round(done.cost.cpu_seconds, 3),
                "megabytes": round(done.cost.megabytes),
            }
            with self.path.open("a") as log:
                print(json.dumps(self.results[key]), file=log)
        return self.results[key]

    def of_work(self, role: str, program: Path, work: Work) -> list[Result]:
        return [self.result(role, program, file, work.limit) for file in work.files]

    def check(self) -> None:
        """Ends the script if a schedule of one run is longer than the bound of another."""
        bounds: dict[str, int] = {}
        for result in self.results.values():
            upper = result["makespan_upper"]
            bounds[result["file"]] = min(bounds.get(result["file"], upper), upper)
        for result in self.results.values():
            if result["makespan"] > bounds[result["file"]]:
                sys.exit(f"{result['run']}: longer than the bound {bounds[result['file']]}")


def percent_open(result: Result) -> float:
    return float(100 * (result["makespan_upper"] / result["makespan"] - 1))


def cells(results: list[Result]) -> list[str]:
    percents = [percent_open(result) for result in results]
    seconds = [result["seconds"] for result in results]
    return [
        f"{percents.count(0)} of {len(results)}",
        f"{statistics.median(percents):.1f}%, {max(percents):.1f}%",
        f"{statistics.median(seconds):.3g}, {max(seconds):.3g}, {sum(seconds):.3g}",
        f"{max(result['megabytes'] for result in results):.0f}",
    ]


def meets_target(work: Work, results: list[Result]) -> bool:
    megabytes = max(result["megabytes"] for result in results)
    percent = max(map(percent_open, results))
    fits = measuring.within(work.name, megabytes, MOST_MEGABYTES, "MB")
    if work.most_percent is None:
        return fits
    return measuring.within(work.name, percent, work.most_percent, "% open") and fits


def keep_instances(folder: Path, runs: list[tuple[Path, Result]]) -> None:
    """The files, and a table of their proved values such as peers.py reads."""
    folder.mkdir(parents=True, exist_ok=True)
    lines = ["file,jobs,machines,optimum,worst_dense"]
    for file, result in runs:
        jobs, machines = Path(shutil.copy(file, folder)).read_text().split()[:2]
        proved = "" if percent_open(result) else result["makespan"]
        lines.append(f"{file.name},{jobs},{machines},,{proved}")
    (folder / "table.csv").write_text("\n".join(lines) + "\n")


def parse_options() -> argparse.Namespace:
    parser = measuring.argument_parser(__doc__)
    add = parser.add_argument
    add("--public", type=Path, metavar="FOLDER", help="the classic instances; else left out")
    add("--baseline", type=measuring.program_path, metavar="PATH", help="an older denseshop")
    add("--only", nargs="+", default=["*"], metavar="PATTERN", help="rows, as in '8x*' gp09")
    add("--instances", type=int, default=10, metavar="N", help="of each random shape")
    add("--threads", type=int, default=2, metavar="N")
    add("--log", type=Path, default=measuring.ROOT / "out" / "worst.jsonl", metavar="FILE")
    add("--keep", type=Path, metavar="FOLDER", help="copy the instances there, for peers.py")
    options = parser.parse_args()
    if options.instances < 1:
        parser.error("--instances must be at least 1")
    return options


def main() -> int:
    options = parse_options()
    log = Log(options.log, options.threads)
    met = True
    runs: list[tuple[Path, Result]] = []
    with tempfile.TemporaryDirectory() as folder:
        known = list(random_work(Path(folder), options.instances))
        known += public_work(options.public) if options.public else []
        chosen = [w for w in known if any(fnmatch.fnmatch(w.name, p) for p in options.only)]
        if not chosen:
            sys.exit(f"no such row; there are: {', '.join(work.name for work in known)}")
        titles = "Proved", "Open: median, most", "Seconds: median, most, total", "MB"
        measuring.print_header("Work", "Limit", *titles)
        for work in chosen:
            results = log.of_work("present", options.program, work)
            measuring.print_row(work.name, f"{work.limit:g} s", *cells(results))
            runs += zip(work.files, results, strict=True)
            met &= meets_target(work, results)
            if options.baseline:
                older = log.of_work("baseline", options.baseline, work)
                measuring.print_row(f"{work.name}, baseline", f"{work.limit:g} s", *cells(older))
            log.check()
        if options.keep:
            keep_instances(options.keep, runs)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
