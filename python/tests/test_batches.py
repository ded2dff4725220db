import json
import subprocess
import sys

import numpy as np
import pandas as pd

import anelect

SPEC = {
    "graphs": [{"family": "ring", "sizes": [4, 6, 18, 22, 30], "ports": ["symmetric", "random"]}],
    "agents": [2, 3],
    "algorithms": ["three-phase", "beacon"],
    "seeds": 3,
}


def test_rows_are_those_of_the_command_with_ints_for_moves(command, tmp_path):
    (tmp_path / "spec.json").write_text(json.dumps(SPEC))
    expected = [json.loads(line) for line in command("batch", tmp_path / "spec.json").splitlines()]
    for row in expected:
        row["moves"] = row["moves"] and int(row["moves"])
    assert len(expected) == 120
    assert list(anelect.batch(SPEC, jobs=3)) == expected
    assert list(anelect.batch(tmp_path / "spec.json")) == expected


def test_pandas_takes_rows_with_counts_of_any_length():
    rows = list(anelect.batch(SPEC))
    assert any(row["moves"] is None for row in rows)
    assert any(row["moves"] and row["moves"] > 10**400 for row in rows)
    for order in rows, sorted(rows, key=lambda row: row["moves"] or 0, reverse=True):
        frame = pd.DataFrame(iter(order))
        if order is not rows or not pd.__version__.startswith("2."):
            assert list(frame["moves"]) == [row["moves"] for row in order]
        assert frame.to_string() and frame.to_csv()
    assert frame["moves_log10"].dtype == float


def test_a_spec_may_hold_ranges_and_numpy_numbers():
    graphs = [
        {"family": "ring", "sizes": range(4, 7)},
        {"family": "path", "sizes": np.arange(3, 5)},
    ]
    rows = anelect.batch({"graphs": graphs, "agents": [np.int64(2)], "mode": "check"})
    assert [row["nodes"] for row in rows] == [4, 5, 6, 3, 4]


def test_a_sweep_over_dask_gives_the_rows_of_one_process(root):
    script = root / "python/examples/dask_sweep.py"
    ran = subprocess.run([sys.executable, script], capture_output=True, text=True)
    assert ran.stdout == "80 rows and 8 elections, as in one process\n", ran.stderr
