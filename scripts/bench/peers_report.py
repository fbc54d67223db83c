"""The results of scripts/bench/peers.py, as Markdown and as CSV."""

import csv
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from statistics import geometric_mean
from typing import Any

OURS = {"optimum_cpsat": "optimum", "optimum_glpk": "optimum", "worst_cpsat": "worst"}
SOLVERS = ["optimum", "optimum_cpsat", "optimum_glpk", "worst", "worst_cpsat"]
TITLES = {
    "optimum_cpsat": "Optimum beside CP-SAT",
    "optimum_glpk": "Optimum beside GLPK",
    "worst_cpsat": "Longest dense schedule beside CP-SAT",
}


@dataclass
class Run:
    value: int | None
    proved: bool
    seconds: float
    limit: float

    @property
    def counted(self) -> float:
        """A run that proved nothing counts as its limit."""
        return self.seconds if self.proved else self.limit


@dataclass
class Row:
    file: str
    jobs: int
    machines: int
    listed: dict[str, int | None]  # the table's value for "optimum" and for "worst"
    answers: dict[str, Any] = field(default_factory=dict)  # our JSON for the same two
    runs: dict[str, Run] = field(default_factory=dict)


def contradict(one: Run, other: Run, sign: int) -> bool:
    """Whether either found something better than the other proved best; lower is better for +1."""
    if one.value is None or other.value is None:
        return False
    lead = sign * (other.value - one.value)
    return (other.proved and lead > 0) or (one.proved and lead < 0)


def disagreements(rows: Sequence[Row]) -> Iterator[str]:
    for row in rows:
        for solver, run in row.runs.items():
            problem = OURS.get(solver, solver)
            listed = Run(row.listed[problem], True, 0, 0)
            name, other = ("denseshop", row.runs[problem]) if solver in OURS else ("table", listed)
            if contradict(run, other, 1 if problem == "optimum" else -1):
                yield f"{row.file}: {solver} gives {run.value}, {name} {other.value}"


def seconds(value: float) -> str:
    if value < 0.01:
        return f"{1000 * value:.2g} ms"
    return f"{value:.0f} s" if value >= 100 else f"{value:.3g} s"


def proofs(rows: Sequence[Row], solver: str) -> str:
    proved = [row for row in rows if row.runs[solver].proved]
    text = f"{len(proved)} of {len(rows)} proved"
    if len(proved) < len(rows):
        text += f" within {seconds(rows[0].runs[solver].limit)} each"
    if proved:
        slowest = max(proved, key=lambda row: row.runs[solver].seconds)
        text += f"; slowest {seconds(slowest.runs[solver].seconds)} ({Path(slowest.file).stem})"
    return text


def comparison(rows: Sequence[Row], peer: str) -> str:
    pairs = [(row.runs[OURS[peer]], row.runs[peer]) for row in rows]
    limit, finished = pairs[0][1].limit, sum(theirs.proved for _, theirs in pairs)
    text = f"the peer proved {finished} of {len(pairs)} within {seconds(limit)} each"
    if finished < len(pairs):
        text += "; with both sides' times cut off at that limit"
    else:
        text += "; on all"
    times = [(min(ours.counted, limit), min(theirs.counted, limit)) for ours, theirs in pairs]
    factor = geometric_mean(theirs / ours for ours, theirs in times)
    return (
        f"{text}, {factor:,.1f} times as fast in geometric mean, and in total "
        f"{seconds(sum(ours for ours, _ in times))} against "
        f"{seconds(sum(theirs for _, theirs in times))}"
    )


def reach(rows: Sequence[Row]) -> str:
    gaps = [
        row.answers["worst"]["makespan_upper"] / row.answers["worst"]["makespan"] - 1
        for row in rows
        if not row.runs["worst"].proved
    ]
    tail = f"; upper bounds {min(gaps):.0%} to {max(gaps):.0%} above the schedules" if gaps else ""
    return proofs(rows, "worst") + tail


def by_shape(rows: Sequence[Row]) -> Iterator[tuple[str, list[Row]]]:
    for shape in sorted({(row.jobs, row.machines) for row in rows}):
        yield "{} × {}".format(*shape), [row for row in rows if (row.jobs, row.machines) == shape]


def summary(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """Work and measurement."""

    def ran(solver: str) -> list[Row]:
        return [row for row in rows if solver in row.runs]

    if ran("optimum"):
        yield "Optimum", proofs(ran("optimum"), "optimum")
    for peer in "optimum_cpsat", "optimum_glpk":
        if ran(peer):
            yield TITLES[peer], comparison(ran(peer), peer)
    if known := [row for row in ran("worst") if row.listed["worst"]]:
        yield "Longest dense schedule, known values", proofs(known, "worst")
    for shape, alike in by_shape(ran("worst_cpsat")):
        yield f"{TITLES['worst_cpsat']}, {shape}", comparison(alike, "worst_cpsat")
    for shape, alike in by_shape([row for row in ran("worst") if not row.listed["worst"]]):
        yield f"Longest dense schedule, other {shape}", reach(alike)


def losses(rows: Sequence[Row]) -> Iterator[tuple[str, str, str, str]]:
    for row in rows:
        for peer in OURS.keys() & row.runs.keys():
            ours, theirs = row.runs[OURS[peer]], row.runs[peer]
            if theirs.proved and (theirs.seconds < ours.seconds or not ours.proved):
                our_time = seconds(ours.seconds) + ("" if ours.proved else ", unproved")
                yield TITLES[peer], Path(row.file).stem, our_time, seconds(theirs.seconds)


def markdown(header: Sequence[str], lines: Sequence[Sequence[str]]) -> str:
    return "\n".join(f"| {' | '.join(line)} |" for line in [header, ["---"] * len(header), *lines])


def write_csv(path: Path, header: Sequence[str], lines: Iterable[Sequence[object]]) -> None:
    with path.open("w", newline="") as file:
        out = csv.writer(file, lineterminator="\n")
        out.writerow(["file", "jobs", "machines", *header])
        out.writerows(
            [str(x).lower() if isinstance(x, bool) else x for x in line] for line in lines
        )


def write_times(path: Path, rows: Sequence[Row]) -> None:
    parts = ["", "_proved", "_seconds", "_limit"]

    def cells(row: Row) -> Iterator[object]:
        yield from (row.file, row.jobs, row.machines)
        for run in map(row.runs.get, SOLVERS):
            if run:
                yield from (run.value, run.proved, f"{run.seconds:.6f}", f"{run.limit:g}")
            else:
                yield from [""] * len(parts)

    header = [solver + part for solver in SOLVERS for part in parts]
    write_csv(path, header, (list(cells(row)) for row in rows))


def write_ratios(path: Path, rows: Sequence[Row]) -> None:
    """The ratio is exact if both of its terms are proved, and otherwise a lower bound."""
    of_optimum = ["bound", "optimum", "optimum_proved"]
    of_worst = ["makespan", "makespan_upper", "worst_proved", "gaps"]

    def cells(row: Row) -> Iterator[object]:
        optimum, worst = row.answers["optimum"], row.answers["worst"]
        ratio = Fraction(worst["makespan"], optimum["optimum"])
        yield from (row.file, row.jobs, row.machines)
        yield from (optimum[key] for key in of_optimum)
        yield from (worst[key] for key in of_worst)
        yield f"{ratio.numerator}/{ratio.denominator}"

    write_csv(path, [*of_optimum, *of_worst, "ratio"], (list(cells(row)) for row in rows))
