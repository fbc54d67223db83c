"""`table`, held against the same records read with h5py."""

import csv
import io
import re

import program
import pytest
from latex import needs_latex, typeset
from result_sets import MIXED, WIDE, fraction_text, rows_of, stored


@pytest.fixture
def rows(denseshop):
    return rows_of(denseshop.write("set.h5", stored(MIXED)))


def table(denseshop, *options, **more):
    return denseshop("table", "set.h5", *options, **more).stdout


def highest(rows, cell_of, measure="ratio"):
    cells = sorted({cell_of(row) for row in rows})
    return {c: fraction_text(max(r[measure] for r in rows if cell_of(r) == c)) for c in cells}


def shape(row):
    return row["machines"], row["jobs"], row["gaps"]


def statuses(denseshop, *options):
    return {shape(line): line["status"] for line in denseshop.lines("table", "set.h5", *options)}


def test_each_row_is_the_worst_of_its_records(denseshop, rows):
    lines = denseshop.lines("table", "set.h5")
    for measure in ("ratio", "bound_ratio", "limit"):
        expected = highest(rows, shape, measure)
        assert [(shape(line), line[measure]) for line in lines] == list(expected.items())
    for line, row in zip(
        lines, csv.DictReader(io.StringIO(table(denseshop, "--format", "csv"))), strict=True
    ):
        assert all(row[key] == str("" if value is None else value) for key, value in line.items())


def test_the_compact_table_has_a_column_for_each_gap_class(denseshop, rows):
    printed = table(denseshop, "--compact", "--merge-gaps", 2, "--format", "markdown")
    head, _, *body = printed.split("\n\n")[0].splitlines()
    assert head == "| machines | 2 - 1/m | 0 gaps | 1 gap | 2+ gaps |"
    shown = {}
    for line in body:
        machines, _, *cells = (cell.strip("* ") for cell in line.strip("|").split("|"))
        shown |= {(int(machines), g): c.split()[0] for g, c in enumerate(cells) if "/" in c}
    assert shown == highest(rows, lambda row: (row["machines"], min(row["gaps"], 2)))
    assert body[1].startswith("| 3 | 5/3 (1.6667) | **5/3 T E(4,2)** |")


def test_only_an_enumeration_is_exhaustive_and_only_the_limit_is_tight(denseshop, rows):
    for line in denseshop.lines("table", "set.h5"):
        enumerated = line["machines"] <= 3 and line["jobs"] <= 4
        known = "exhaustive 0..2" if enumerated else "best found"
        assert line["status"] == ("tight, " if line["ratio"] == line["limit"] else "") + known


def test_a_shard_is_not_exhaustive(denseshop):
    campaign = "[e]\nmethod = enumerate\nmachines = 3\njobs = 4\nmax-duration = 2\n"
    denseshop("run", denseshop.write("e.ini", campaign), "--shard", "1/2", "--out", "set.h5")
    assert {status.removeprefix("tight, ") for status in statuses(denseshop).values()} == {
        "best found"
    }


def test_a_certificate_marks_only_the_cells_that_reach_its_bound(denseshop, rows):
    denseshop("prove", "--machines", 2, "--out", "two.cert")
    denseshop("prove", "--machines", 3, "--jobs", 3, "--out", "three.cert")
    lines = denseshop.lines("table", "set.h5", "two.cert", "three.cert")
    for line in lines:
        covered = line["machines"] == 2 or shape(line)[:2] == (3, 3)
        assert line["proved_bound"] == ("3/2" if covered else None)
        assert ("proved" in line["status"]) == (covered and line["ratio"] == "3/2")
    # A row of the compact table is about any number of jobs.
    done = denseshop("table", "set.h5", "two.cert", "three.cert", "--compact")
    assert re.findall(r"\d/\d[ T]* P", done.stdout) == ["3/2 T P"]
    assert done.stderr.startswith("Certificate 2 covers no row")
    assert "at most 3 jobs" in denseshop("report", "set.h5", "three.cert").stdout


def test_the_theorem_on_one_gap_marks_no_cell(denseshop, rows):
    denseshop("prove", "--machines", 3, "--single-gap", "--out", "one.cert")
    assert table(denseshop, "one.cert") == table(denseshop)


@pytest.mark.parametrize("command", ["table", "report"])
def test_what_is_no_valid_certificate_stops_the_command(denseshop, rows, command):
    denseshop("prove", "--machines", 3, "--out", "three.cert")
    whole = (denseshop.folder / "three.cert").read_bytes()
    denseshop.write("half.cert", whole[: len(whole) // 2])
    done = denseshop(command, "set.h5", "half.cert", code=1)
    assert "half.cert" in done.stderr and done.stdout == ""
    assert "denseshop merge" in denseshop(command, "set.h5", "set.h5", code=2).stderr
    done = denseshop(command, "set.h5", "three.cert", "--out", "three.cert", code=2)
    assert "replace the input" in done.stderr


def test_a_counterexample_comes_first_everywhere(denseshop, rows, monkeypatch):
    # The limit of this build is 7/5.
    monkeypatch.setattr(program, "BINARY", program.BINARY.parent / "tests" / "denseshop_lowered")
    for options in [], ["--compact"], ["--format", "markdown"], ["--format", "latex"]:
        assert "COUNTEREXAMPLE" in table(denseshop, *options, code=10).splitlines()[0]
    assert "COUNTEREXAMPLE" in table(denseshop, "--format", "csv", code=10)
    assert "<h1>COUNTEREXAMPLE" in denseshop("report", "set.h5", code=10).stdout
    top = denseshop("query", "set.h5", "--where", "verdict=counterexample", "--json", code=10)
    assert len(top.stdout.splitlines()) == sum(5 * row["ratio"] > 7 for row in rows)
    assert "COUNTEREXAMPLE" in denseshop("draw", "-", stdin=top.stdout, code=10).stdout


@needs_latex
def test_latex_compiles_and_fits_the_page(denseshop, rows):
    denseshop("prove", "--machines", 3, "--out", "three.cert")
    table(denseshop, "three.cert", "--out", "rows.tex")
    table(denseshop, "three.cert", "--compact", "--out", "compact.tex")
    denseshop.write("set.h5", stored(WIDE))
    table(denseshop, "--compact", "--merge-gaps", 4, "--out", "wide.tex")
    assert "Overfull" not in typeset(denseshop.folder, r"\input{rows}\input{compact}\input{wide}")
