"""The command optimum."""

import json
import random

import pytest
from program import DATA

TAILLARD = DATA / "formats" / "taillard_two_instances.txt"


def rows(matrix):
    return "".join(" ".join(map(str, row)) + "\n" for row in matrix)


@pytest.mark.parametrize("engine", ["exact", "ilp"])
def test_each_instance_gets_a_witness_that_verifies(denseshop, engine):
    results = denseshop.lines("optimum", TAILLARD, "--engine", engine)
    assert [result["optimum"] for result in results] == [193, 236]
    for result in results:
        assert result["optimum_proved"] and result["engine"] == engine and result["seconds"] >= 0
        denseshop("verify", "-", stdin=json.dumps(result))


def test_the_ilp_reports_its_relaxation_and_its_own_answer(denseshop):
    result = denseshop.json("optimum", TAILLARD, "--instance", 1, "--engine", "ilp")
    assert (result["lp_relaxation"], result["ilp_objective"]) == (186, 193)
    assert result["ilp_finished"] and result["ilp_confirmed"]
    words = denseshop("optimum", TAILLARD, "--instance", 1, "--engine", "ilp").stdout
    assert "193, confirmed in exact arithmetic" in words and "193, proved" in words


@pytest.mark.parametrize("engine", ["exact", "ilp"])
def test_a_time_limit_gives_true_bounds_and_exit_code_3(denseshop, engine):
    draw = random.Random(1).randrange
    shop = denseshop.write(
        "shop.txt", rows([10**9 + draw(10**6) for _ in range(20)] for _ in range(20))
    )
    result = denseshop.json("optimum", shop, "--engine", engine, "--time-limit", 1e-6, code=3)
    assert result["bound"] == result["optimum_lower"] < result["optimum"]
    assert not result["optimum_proved"]


def test_the_ilp_refuses_what_it_could_not_hold(denseshop):
    shop = denseshop.write("large.txt", rows([[1] * 40] * 40))
    done = denseshop("optimum", shop, "--engine", "ilp", code=2)
    assert "large.txt" in done.stderr and "the limit is 30000" in done.stderr
    assert done.stdout == ""
