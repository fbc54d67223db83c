"""Files as people save them, through the program."""

import pytest
from program import DATA, ROOT


@pytest.mark.parametrize("path", sorted((DATA / "formats").iterdir()), ids=lambda path: path.name)
def test_every_format_gives_the_same_answer(denseshop, path):
    witness = denseshop.json("analyze", path, "--instance", 1, "--threads", 1)
    assert (witness["optimum"], witness["makespan"]) == (193, 230)


def test_the_examples_hold_one_instance(denseshop):
    plain, table = denseshop.lines("optimum", *sorted((ROOT / "examples").glob("shop.*")))
    assert plain["durations"] == table["durations"]


def test_a_fault_is_located(denseshop):
    done = denseshop("analyze", "-", stdin="job,M1,M2\nJ1,5,-7\n", code=2)
    assert done.stderr == "denseshop: stdin:2:6: '-7' is negative\n"
    assert not done.stdout


def test_a_doubt_is_told(denseshop):
    done = denseshop("optimum", "-", stdin="0,1,2\n8,4,6\n")
    assert "stdin:1:1: the first row is read as a job" in done.stderr


def test_a_campaign_from_windows_gives_the_same_records(denseshop):
    clean = "[s]\nmethod = sample\nmachines = 2..3\njobs = m+1\ncount = 10\n"
    typed = "; note\r\n[s]\r\n  Method: Sample\r\n  MACHINES: 2, 3\r\n  jobs: M + 1\r\n  count: 1e1"
    denseshop.write("clean.ini", clean)
    denseshop.write("typed.ini", typed.encode("utf-16"))
    for name in ("clean", "typed"):
        denseshop("run", f"{name}.ini", "--out", f"{name}.h5")
    records = denseshop.lines("query", "clean.h5")
    assert len(records) > 10
    assert denseshop.lines("query", "typed.h5") == records


@pytest.mark.parametrize(
    ("command", "file", "hint"),
    [("transform", "shop.txt", "analyze FILE --json"), ("analyze", "vt-open.json", "denseshop vt")],
)
def test_a_file_for_another_command_gets_a_hint(denseshop, command, file, hint):
    assert hint in denseshop(command, ROOT / "examples" / file, code=2).stderr
