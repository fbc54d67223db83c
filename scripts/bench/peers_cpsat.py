"""The two problems as CP-SAT models, for scripts/bench/peers.py."""

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ortools.sat.python import cp_model

Matrix = Sequence[Sequence[int]]
Operation = tuple[int, int]


class Shop:
    """Intervals that overlap on no job and no machine, and their makespan."""

    def __init__(self, durations: Matrix) -> None:
        self.model = cp_model.CpModel()
        self.length = {
            (job, machine): duration
            for job, row in enumerate(durations)
            for machine, duration in enumerate(row)
            if duration > 0
        }
        self.jobs = [[o for o in self.length if o[0] == j] for j in range(len(durations))]
        self.machines = [[o for o in self.length if o[1] == i] for i in range(len(durations[0]))]
        self.lines = self.jobs + self.machines
        # No dense schedule is longer than twice the bound, and so no optimal one is.
        bound = max(self.work(line) for line in self.lines)
        self.start = {
            o: self.model.new_int_var(0, 2 * bound - length, "")
            for o, length in self.length.items()
        }
        self.end = {o: self.start[o] + length for o, length in self.length.items()}
        intervals = {
            o: self.model.new_fixed_size_interval_var(self.start[o], length, "")
            for o, length in self.length.items()
        }
        for line in self.lines:
            self.model.add_no_overlap(intervals[o] for o in line)
        self.makespan = self.model.new_int_var(bound, 2 * bound, "")
        self.model.add_max_equality(self.makespan, self.end.values())

    def work(self, operations: Sequence[Operation]) -> int:
        return sum(self.length[o] for o in operations)

    def implying(self, *constraints: Any) -> Any:
        """A new Boolean that enforces the constraints."""
        literal = self.model.new_bool_var("")
        for constraint in constraints:
            self.model.add(constraint).only_enforce_if(literal)
        return literal


def shortest(durations: Matrix) -> Any:
    shop = Shop(durations)
    # A schedule run backwards is as long, so the longest operation may lie in the first half.
    longest = max(shop.length, key=shop.length.__getitem__)
    shop.model.add(shop.start[longest] + shop.end[longest] <= shop.makespan)
    shop.model.minimize(shop.makespan)
    return shop.model


def precedences(shop: Shop) -> dict[tuple[Operation, Operation], Any]:
    before = {}
    for line in shop.lines:
        for one, other in combinations(line, 2):
            before[one, other] = shop.implying(shop.end[one] <= shop.start[other])
            before[other, one] = ~before[one, other]
            shop.model.add(shop.end[other] <= shop.start[one]).only_enforce_if(before[other, one])
    return before


def longest_dense(durations: Matrix) -> Any:
    """An operation's job and machine can both fall free only at time 0 or as one of their other
    operations ends. So it is enough that one of them is busy at each such time before its start.
    """
    shop = Shop(durations)
    model, start, end = shop.model, shop.start, shop.end
    before = precedences(shop)
    opens = {o: shop.implying(start[o] == 0) for o in start}
    # Whether the first operation is running at the moment when the second ends.
    covers = {
        (o, ended): shop.implying(start[o] == end[ended])
        if (o, ended) in before
        else shop.implying(start[o] <= end[ended], end[ended] < end[o])
        for o in start
        for ended in start
        if o != ended
    }
    for o in start:
        others = [other for other in shop.jobs[o[0]] + shop.machines[o[1]] if other != o]
        model.add_bool_or(opens[other] for other in [o, *others])
        for ended in others:
            running = [covers[other, ended] for other in [o, *others] if other != ended]
            model.add_bool_or([before[o, ended], *running])
        # Both follow from density, and help the solver.
        model.add_bool_or([opens[o], *(covers[o, ended] for ended in others)])
        model.add(start[o] <= sum(shop.length[other] * before[other, o] for other in others))
    model.maximize(shop.makespan)
    return model


def solve(model: Any, threads: int, limit: float, presolve: bool) -> tuple[int | None, bool, float]:
    """The best value, whether it is proved, and the solver's own seconds."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = threads
    solver.parameters.max_time_in_seconds = limit
    # The linear relaxation says next to nothing here, and the default search spends long on it.
    solver.parameters.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
    solver.parameters.num_full_subsolvers = min(threads, 2)
    if not presolve:
        solver.parameters.cp_model_presolve = False
        solver.parameters.cp_model_probing_level = 0
    status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE, cp_model.UNKNOWN):
        raise RuntimeError(f"CP-SAT calls the model {solver.status_name(status)}")
    value = None if status == cp_model.UNKNOWN else round(solver.objective_value)
    return value, status == cp_model.OPTIMAL, solver.wall_time
