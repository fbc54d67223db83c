import pytest
from campaigns import MIXED, contents, records
from program import Program


class Reference:
    """The mixed campaign, run once on one thread with no interruption."""

    def __init__(self, folder):
        program = Program(folder)
        program.write("mixed.ini", MIXED)
        self.seconds = sum(t["seconds"] for t in program.lines("run", "mixed.ini", "--threads", 1))
        self.path = folder / "mixed.h5"
        self.records = records(program, "mixed.h5")
        assert len(self.records.splitlines()) > 50

    def assert_equals(self, denseshop, name):
        assert records(denseshop, name) == self.records
        assert contents(denseshop.folder / name) == contents(self.path)


@pytest.fixture(scope="package")
def reference_run(tmp_path_factory):
    return Reference(tmp_path_factory.mktemp("reference"))


@pytest.fixture
def reference(denseshop, reference_run):
    denseshop.write("mixed.ini", MIXED)
    return reference_run
