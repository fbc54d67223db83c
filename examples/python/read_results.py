#!/usr/bin/env python3
"""Loads a result set with h5py and pandas, and rebuilds the witness with the highest ratio.

Usage: read_results.py RESULTS.h5 WITNESS.json
"""

import json
import sys
from fractions import Fraction
from pathlib import Path
from typing import Any

import h5py
import pandas

ABSENT = -1  # the start of an operation that does not exist


def load_records(file: h5py.File) -> pandas.DataFrame:
    """A row for each record, highest ratio first."""
    records = pandas.DataFrame({name: column[:] for name, column in file["records"].items()})
    records["name"] = file["records/name"].asstr()[:]
    records["experiment"] = file["tasks/experiment"].asstr()[:][records["task"] - 1]
    # The stored ratio is a float, for plots. Compare and publish the exact one.
    pairs = zip(records["makespan"].tolist(), records["optimum"].tolist(), strict=True)
    records["exact_ratio"] = [Fraction(makespan, optimum) for makespan, optimum in pairs]
    return records


def load_witness(file: h5py.File, row: int) -> dict[str, Any]:
    """The record in a row, in the form that `denseshop verify` and `denseshop draw` read."""
    jobs, machines, offset, makespan, optimum = (
        int(file["records"][name][row])
        for name in ("jobs", "machines", "offset", "makespan", "optimum")
    )
    witness: dict[str, Any] = {"makespan": makespan, "optimum": optimum}
    for name in ("durations", "starts", "optimal_starts"):
        cells = file["matrices"][name][offset : offset + jobs * machines]
        rows = cells.reshape(jobs, machines).tolist()
        witness[name] = [[None if cell == ABSENT else cell for cell in job] for job in rows]
    return witness


def main(results: str, out: str) -> None:
    with h5py.File(results, "r") as file:
        records = load_records(file)
        if records.empty:
            sys.exit(f"{results} holds no records")
        worst = records.groupby(["machines", "gaps"])["exact_ratio"].max()
        print(worst.unstack(fill_value="-").to_string())
        Path(out).write_text(json.dumps(load_witness(file, 0)) + "\n")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2])
