"""Follows random dense schedules down a certificate, from its format alone. Each must reach a dual
that counts every one of its slices as a column, whatever the checker believes to be possible."""

import random
from dataclasses import dataclass, field
from functools import cache
from string import ascii_lowercase, ascii_uppercase

import pytest
from program import DATA


@dataclass(eq=False)
class Case:
    parent: "Case | None"
    members: list
    named: int
    added: list = field(default_factory=list)  # the branches of "case"
    answers: list = field(default_factory=list)  # those of "with"
    like: tuple = ()
    naming: int | None = None
    dual: list = field(default_factory=list)


def read_case(case, lines, closed):
    closed = list(closed)
    while True:
        word, *rest = next(lines)
        if word == "dual":
            case.dual = [int(number) for number in rest]
        if word in ("dual", "end"):
            return case
        if word == "name":
            case.naming = int(rest[0]) - 1
            continue
        if word == "case":
            branch = Case(case, [*case.members, frozenset(rest[0])], case.named)
            case.added.append(branch)
        else:
            job = {ascii_lowercase[case.named]}
            marked = zip(case.members, rest[0], strict=True)
            members = [member | job if mark == "1" else member for member, mark in marked]
            branch = Case(case, members, case.named + 1)
            case.answers.append(branch)
        if len(rest) > 1:
            branch.like = (closed[int(rest[2]) - 1], rest[3])
        else:
            closed.append(read_case(branch, lines, closed))


def read_tree(text):
    lines = (line.split() for line in text.splitlines()[2:] if not line.startswith("slice"))
    return read_case(Case(None, [frozenset("aA")], 1), lines, [])


def alphabet(named, machines):
    return ascii_lowercase[:named] + ascii_uppercase[:machines]


def restricted(names, case, machines):
    return {x: names[x] for x in alphabet(case.named, machines)}


def ancestry(case):
    return [*ancestry(case.parent), case] if case else []


def descend(case, names, sets, machines):
    """The leaf of a schedule with these busy sets, and what its letters stand for there."""
    letter = {name: x for x, name in names.items()}

    def seen(busy, named):
        return frozenset(map(letter.get, busy)).intersection(alphabet(named, machines))

    @cache
    def views(named):
        return {seen(busy, named) for busy in sets}

    def shows(where):
        return views(where.named).issuperset(where.members)

    assert shows(case)
    # After a jump by symmetry, an earlier branch of any ancestor may apply under the new names.
    line = ancestry(case)
    for above, below in zip(line, [*line[1:], None], strict=True):
        for branch in above.added:
            if branch is below:
                break
            if shows(branch):
                return descend(branch, restricted(names, branch, machines), sets, machines)
    if case.like:
        closed, images = case.like
        renamed = zip(alphabet(closed.named, machines), images, strict=True)
        return descend(closed, {old: names[new] for old, new in renamed}, sets, machines)
    if case.naming is None:
        return case, names
    busy = next(busy for busy in sets if seen(busy, case.named) == case.members[case.naming])
    job = min(busy - letter.keys())
    letter[job] = ascii_lowercase[case.named]
    return descend(next(filter(shows, case.answers)), {**names, letter[job]: job}, sets, machines)


def dense_schedule(chance, jobs, machines):
    """The operations in each slice of a schedule that starts whatever it can, in random order."""
    density = chance.uniform(0.2, 1)
    left = {
        (("job", j), ("machine", i)): chance.randint(1, chance.choice([3, 1000]))
        for j in range(jobs)
        for i in range(machines)
        if chance.random() < density or i == j == 0
    }
    running, slices = [], []
    while left:
        for operation in chance.sample(list(left), len(left)):
            if all(set(operation).isdisjoint(other) for other in running):
                running.append(operation)
        length = min(left[operation] for operation in running)
        slices.append(list(running))
        for operation in running:
            left[operation] -= length
        left = {operation: rest for operation, rest in left.items() if rest}
        running = [operation for operation in running if operation in left]
    return slices


def preemptive_schedule(chance, jobs, machines):
    """Built from its end with few operations at a time, which leads deep into the tree."""
    pairs = [(("job", j), ("machine", i)) for j in range(jobs) for i in range(machines)]
    later, slices = [], []
    for _ in range(chance.randint(3, 10)):
        operations, busy = [], set()
        for pair in chance.sample(later, len(later)) or pairs[:1]:
            if busy.isdisjoint(pair):
                end = chance.choice(pair)
                operations.append(chance.choice([p for p in pairs if end in p and not busy & {*p}]))
                busy.update(operations[-1])
        later += operations
        slices.insert(0, operations)
    return slices


def follow(text, machines, jobs, trials):
    """For each random schedule, its leaf and whether the dual there covers all its slices."""
    root, chance = read_tree(text), random.Random(machines + 10 * jobs)
    for trial in range(trials):
        make = preemptive_schedule if trial % 4 else dense_schedule
        slices = make(chance, jobs or chance.randint(2, 9), machines)
        job, machine = slices[-1][0]
        every = {frozenset().union(*operations) for operations in [*slices, [(job, machine)]]}
        reduced = sorted((x for x in every if not any(other < x for other in every)), key=sorted)
        order = sorted((("machine", i) for i in range(machines)), key=lambda x: x != machine)
        names = {"a": job, **dict(zip(ascii_uppercase, order, strict=False))}

        leaf, names = descend(root, names, reduced, machines)
        unit, *weights = leaf.dual
        weight = dict(zip((names[x] for x in alphabet(leaf.named, machines)), weights, strict=True))
        yield leaf, all(sum(weight.get(x, 0) for x in busy) >= unit for busy in every)


@pytest.mark.parametrize(("machines", "jobs"), [(3, 0), (4, 0), (5, 0), (4, 4), (5, 5)])
def test_every_slice_is_a_column_of_its_leaf(denseshop, machines, jobs):
    shape = ["--jobs", jobs] if jobs else []
    text = denseshop("prove", "--machines", machines, *shape, "--out", "-").stdout
    leaves, covered = zip(*follow(text, machines, jobs, 200 * (machines - 2)), strict=True)
    assert all(covered)
    assert len(set(leaves)) > text.count("dual") / 4


def test_the_schedules_notice_a_missing_branch():
    text = (DATA / "certificates" / "any-4.proof").read_text()
    assert all(covered for _, covered in follow(text, 4, 0, 200))
    without = text.replace("case aD\ndual 4 3 1 1 1 1\n", "")
    assert not all(covered for _, covered in follow(without, 4, 0, 200))
