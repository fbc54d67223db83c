"""The command `worst`."""

import json
import random

import pytest
from program import DATA

SMALL_CASES = json.loads((DATA / "small_cases.json").read_text())
TAILLARD = DATA / "formats" / "plain.txt"


def random_shop(denseshop, jobs, machines):
    draw = random.Random(1)
    rows = [[draw.randint(1, 99) for _ in range(machines)] for _ in range(jobs)]
    return denseshop.write(f"{jobs}x{machines}.json", {"durations": rows})


@pytest.fixture
def small_files(denseshop):
    return [
        denseshop.write(f"{k}.json", {"durations": case["durations"]})
        for k, case in enumerate(SMALL_CASES)
    ]


def test_small_cases_are_reproduced_in_every_key(denseshop, small_files):
    found = [
        {
            "durations": worst["durations"],
            "bound": worst["bound"],
            "optimum": optimum["optimum"],
            "worst_dense": worst["makespan"],
            "dense_schedules": worst["dense_schedules"],
            "worst_by_gaps": {},
        }
        for worst, optimum in zip(
            denseshop.lines("worst", *small_files, "--count"),
            denseshop.lines("optimum", *small_files),
            strict=True,
        )
    ]
    for gaps in range(max(len(case["durations"][0]) for case in SMALL_CASES) + 1):
        answers = denseshop.lines("worst", *small_files, "--gaps", gaps)
        for case, answer in zip(found, answers, strict=True):
            if answer["makespan"] is not None:
                case["worst_by_gaps"][str(answer["gaps"])] = answer["makespan"]
    assert found == SMALL_CASES


def test_the_answer_is_a_witness(denseshop):
    answer = denseshop.json("worst", TAILLARD, "--count")
    assert (answer["makespan"], answer["makespan_upper"]) == (230, 230)
    assert answer["worst_proved"] and answer["dense_schedules"] == 45
    assert 0 <= answer["seconds"] < 60
    denseshop("verify", denseshop.write("witness.json", answer))


def test_a_bound_for_one_gap_count_does_not_pass_for_all(denseshop):
    shop = denseshop.write("shop.json", {"durations": SMALL_CASES[0]["durations"]})
    answer = denseshop.json("worst", shop, "--gaps", 0)
    assert answer["makespan"] == answer["sought_upper"] < SMALL_CASES[0]["worst_dense"]
    assert answer["sought_proved"] and answer["gaps_sought"] == answer["gaps"] == 0
    assert "makespan_upper" not in answer and "worst_proved" not in answer
    denseshop("verify", denseshop.write("witness.json", answer))


def test_no_schedule_with_so_many_gaps(denseshop):
    answer = denseshop.json("worst", TAILLARD, "--gaps", 9)
    assert answer["makespan"] is None and answer["starts"] is None and answer["sought_proved"]
    assert "none, proved" in denseshop("worst", TAILLARD, "--gaps", 9).stdout


def test_words(denseshop):
    words = " ".join(denseshop("worst", TAILLARD, "--count").stdout.split())
    assert "longest dense schedule 230, proved dense schedules 45" in words


def test_a_time_limit_gives_bounds_and_exit_code_3(denseshop):
    shop = random_shop(denseshop, 20, 20)
    answer = denseshop.json("worst", shop, "--count", "--time-limit", 0.1, code=3)
    assert answer["bound"] < answer["makespan"] < answer["makespan_upper"] < 2 * answer["bound"]
    assert not answer["worst_proved"]
    assert "dense_schedules" not in answer and "dense_schedules_lower" in answer
    denseshop("verify", denseshop.write("witness.json", answer))


def test_too_large_to_count(denseshop):
    refused = denseshop("worst", random_shop(denseshop, 65, 2), "--count", code=2)
    assert "65x2.json" in refused.stderr and "at most 64 jobs" in refused.stderr
    assert refused.stdout == ""
