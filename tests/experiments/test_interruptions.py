"""Kills, signals and neighbours. DENSESHOP_KILLS sets the number of kills."""

import os
import random
import signal
import subprocess

import pytest
from campaigns import ENDLESS, running, steps_saved, wait_until


def test_a_killed_campaign_loses_nothing(denseshop, reference):
    chance = random.Random(1)
    path = denseshop.folder / "mixed.h5"
    arguments = "run", "mixed.ini", "--quiet", "--threads", 2, "--checkpoint-seconds", 0.001
    kills, wanted, saved = 0, int(os.environ.get("DENSESHOP_KILLS", 20)), set()
    while kills < wanted:
        with running(denseshop, *arguments) as process:
            try:
                process.wait(chance.uniform(0, 0.3 + reference.seconds / 8))
            except subprocess.TimeoutExpired:
                process.kill()
        if process.returncode == 0:
            reference.assert_equals(denseshop, "mixed.h5")
            path.unlink()
            continue
        assert process.returncode == -signal.SIGKILL
        kills += 1
        if path.exists():
            saved.add(denseshop.json("verify", path)["checked"])
    denseshop(*arguments)
    reference.assert_equals(denseshop, "mixed.h5")
    assert len(saved) > 1, "every kill came at the same point"
    assert sorted(os.listdir(denseshop.folder)) == ["mixed.h5", "mixed.ini"]


@pytest.fixture
def hunter(denseshop):
    """A hunt that has found something, and will not save it unasked."""
    arguments = *ENDLESS, "--threads", 2, "--out", "h.h5", "--checkpoint-seconds", 1000
    with running(denseshop, *arguments) as process:
        assert any("new record" in line for line in process.stderr)
        process.path = denseshop.folder / "h.h5"
        assert steps_saved(process.path) == 0
        yield process


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_saves_and_ends(denseshop, hunter, number):
    hunter.send_signal(number)
    assert "the same command goes on" in hunter.communicate(timeout=60)[1]
    assert hunter.returncode == 128 + number
    assert steps_saved(hunter.path) > 0
    assert denseshop.json("verify", "h.h5")["checked"] > 0
    assert os.listdir(denseshop.folder) == ["h.h5"]


def test_sigusr1_saves_and_goes_on(hunter):
    hunter.send_signal(signal.SIGUSR1)
    wait_until(lambda: steps_saved(hunter.path))
    first = steps_saved(hunter.path)
    wait_until(lambda: hunter.send_signal(signal.SIGUSR1) or steps_saved(hunter.path) > first)
    assert hunter.poll() is None


def test_a_second_writer_is_refused(denseshop, hunter):
    before = hunter.path.read_bytes()
    (denseshop.folder / "link.h5").symlink_to("h.h5")
    for name in "h.h5", "link.h5":
        assert "another process" in denseshop(*ENDLESS, "--out", name, code=4).stderr
    assert "another process" in denseshop("merge", "h.h5", "--out", "h.h5", code=4).stderr
    assert hunter.path.read_bytes() == before


def test_readers_see_a_whole_file_during_a_run(denseshop):
    path = denseshop.folder / "h.h5"
    arguments = *ENDLESS, "--quiet", "--threads", 1, "--out", path, "--checkpoint-seconds", 0.001
    with running(denseshop, *arguments):
        wait_until(lambda: steps_saved(path))
        seen = set()

        def read():
            assert denseshop.json("verify", path)["checked"] > 0
            seen.add(steps_saved(path))
            return len(seen) >= 5

        wait_until(read)


def test_stale_files_clean_themselves_up(denseshop):
    for name in "h.h5.lock", "h.h5.part-12345", "h.h5.part-of-my-thesis":
        denseshop.write(name, "left behind")
    denseshop("hunt", "--jobs", 3, "--machines", 2, "--steps", 100, "--out", "h.h5")
    assert sorted(os.listdir(denseshop.folder)) == ["h.h5", "h.h5.part-of-my-thesis"]
