"""examples/python/read_results.py, on a real result set."""

import json
import subprocess
import sys

from program import ROOT
from result_sets import MIXED, stored


def test_it_rebuilds_the_top_witness_and_the_table(denseshop):
    denseshop.write("set.h5", stored(MIXED))
    script = ROOT / "examples" / "python" / "read_results.py"
    printed = subprocess.check_output(
        [sys.executable, script, "set.h5", "top.json"], cwd=denseshop.folder, text=True
    )
    denseshop("verify", "top.json")
    rebuilt = json.loads((denseshop.folder / "top.json").read_text())
    assert rebuilt.keys() >= {"durations", "starts", "optimal_starts"}
    assert rebuilt.items() <= denseshop.json("query", "set.h5", "--limit", 1).items()
    shown = [cell for line in printed.splitlines()[2:] for cell in line.split()[1:] if cell != "-"]
    table = denseshop.lines("table", "set.h5", "--compact")
    assert shown == [line["ratio"].removesuffix("/1") for line in table]
