"""Real result sets for the tests of the commands that show them."""

import functools
import tempfile
from fractions import Fraction
from pathlib import Path

import h5py
from program import Program

EXPERIMENT = "<i>R&D_1 50% $x$"
NAMES = [
    "=SUM(A1,A2)",
    '</text></pre><script>alert("x")</script>',
    "\\relax{} 5% $x_1^2$ #~|[* é Ж",
]

# Every method, with names that are markup in each of the formats.
MIXED = f"""keep = 4
[small]
method = enumerate
machines = 2..3
jobs = 3..4
max-duration = 2
[random]
method = sample
machines = 3
jobs = 5
count = 200
[hunt]
method = hunt
machines = 4
jobs = 6
steps = 5000
[{EXPERIMENT}]
method = files
files = named*.json
"""

WIDE = """keep = 2
[wide]
method = hunt
machines = 20
jobs = 21
steps = 300
"""


@functools.cache
def stored(campaign):
    """The bytes of the campaign's result set. Each campaign is run once."""
    with tempfile.TemporaryDirectory() as folder:
        denseshop = Program(Path(folder))
        write_instances(denseshop)
        denseshop("run", denseshop.write("campaign.ini", campaign).name, "--out", "set.h5")
        return (denseshop.folder / "set.h5").read_bytes()


def write_instances(denseshop):
    for k, name in enumerate(NAMES):
        denseshop.write(
            f"named{k}.json", {"name": name, "durations": [[3, 1, 2, 1, 1 + k] + [1] * k] * 2}
        )


def rows_of(path):
    """The records as h5py reads them, with exact ratios."""
    with h5py.File(path) as file:
        columns = {name: column[:].tolist() for name, column in file["records"].items()}
    rows = [
        dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True)
    ]
    for row in rows:
        row["ratio"] = Fraction(row["makespan"], row["optimum"])
        row["bound_ratio"] = Fraction(row["makespan"], row["bound"])
        row["limit"] = 2 - Fraction(1, row["machines"])
    return rows


def fraction_text(value):
    return f"{value.numerator}/{value.denominator}"
