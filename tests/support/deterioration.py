"""Deteriorating jobs from the definitions, in Python's fractions: an oracle for the program."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

Instance = dict[str, Any]


def objective(instance: Instance, ends: list[Fraction]) -> Fraction:
    if instance["objective"] == "sumc":
        return sum(ends, Fraction(0))
    if instance["objective"] == "cmax":
        return max(ends)
    lateness = (end - Fraction(due) for end, due in zip(ends, instance["due"], strict=True))
    return max(Fraction(0), *lateness)


def route(instance: Instance, job: int) -> list[int] | None:
    """The machines, from 0, in the order in which the job must visit them; None for any order."""
    if instance["shop"] == "flow":
        return list(range(instance["machines"]))
    stated = instance["routes"][job] if "routes" in instance else None
    return stated and [machine - 1 for machine in stated]


def replay(result: Instance) -> Fraction:
    """Asserts that the printed orders and starts are a feasible schedule, and gives its value."""
    spans: list[dict[int, tuple[Fraction, Fraction]]] = [{} for _ in result["rates"]]
    for machine, order in enumerate(result["orders"]):
        column = 0 if result["shop"] == "parallel" else machine
        free = Fraction(1)
        for job in order:
            start = Fraction(result["starts"][job - 1][column])
            assert start >= free and column not in spans[job - 1]
            free = start + Fraction(result["rates"][job - 1][column]) * start
            spans[job - 1][column] = (start, free)
    ends = []
    for job, own in enumerate(spans):
        assert set(own) == {k for k, rate in enumerate(result["rates"][job]) if Fraction(rate)}
        free = Fraction(1)
        for column in route(result, job) or sorted(own, key=own.__getitem__):
            if column in own:
                assert own[column][0] >= free
                free = own[column][1]
        ends.append(free)
    return objective(result, ends)


def all_values(instance: Instance, dense: bool = False) -> Iterator[Fraction]:
    """The value of each schedule in which nothing starts later than its order demands."""
    rates = [[Fraction(rate) for rate in row] for row in instance["rates"]]
    machines = range(instance["machines"])
    parallel = instance["shop"] == "parallel"

    def extend(
        left: set[tuple[int, int]], ends: list[Fraction], free: list[Fraction], now: Fraction
    ) -> Iterator[Fraction]:
        if not left:
            yield objective(instance, ends)
        moves = []
        for job, column in left:
            way = route(instance, job) or [column]
            if not any((job, earlier) in left for earlier in way[: way.index(column)]):
                moves += [
                    (max(ends[job], free[machine]), job, column, machine)
                    for machine in (machines if parallel else [column])
                ]
        for start, job, column, machine in moves:
            if start >= now and not (dense and start > min(moves)[0]):
                later_ends, later_free = ends.copy(), free.copy()
                later_ends[job] = later_free[machine] = start + rates[job][column] * start
                yield from extend(left - {(job, column)}, later_ends, later_free, start)

    cells = {(job, k) for job, row in enumerate(rates) for k, rate in enumerate(row) if rate}
    one = Fraction(1)
    return extend(cells, [one] * len(rates), [one] * len(machines), one)
