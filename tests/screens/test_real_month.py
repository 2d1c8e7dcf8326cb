"""The commands on the real December 2019 month, against a separate implementation's results."""

import json
import os
import subprocess
import sys

import pytest

pytestmark = pytest.mark.slow


@pytest.fixture
def mitigation(tmp_path):
    def run(*arguments, stdin=None):
        environment = {"PATH": os.environ["PATH"], "MITIGATION_DATA_DIR": str(tmp_path)}
        command = [sys.executable, "-m", "mitigation", *map(str, arguments)]
        done = subprocess.run(
            command, env=environment, input=stdin, capture_output=True, text=True, timeout=600
        )
        assert done.returncode == 0, done.stderr
        return done.stdout.splitlines()

    return run


def test_december_2019_matches_to_the_cent(mitigation, shared):
    mitigation("import", shared / "nyiso" / "december-2019")
    assert len(mitigation("screen", "2019-12-02", "--through", "2019-12-31", "--post")) == 30
    expected = sorted((shared / "expected" / "december-2019").glob("*.csv"))
    assert len(expected) >= 9
    for path in expected:
        kind, day = path.stem[:-11], path.stem[-10:]
        header, *rows = path.read_text().splitlines()
        our_header, *our_rows = mitigation("export", kind, "--day", day)
        assert our_header == header
        if "component" in header:
            # The separate implementation covers energy and minimum generation.
            our_rows = [row for row in our_rows if {"energy", "min_gen"} & set(row.split(","))]
        assert sorted(our_rows) == sorted(rows), path.name


def test_calc_answers_each_line_and_goes_on_after_an_error(mitigation):
    line = '{"rule": "area-threshold", "input": {"average_price": 50, "constrained_hours": 876}}'
    first, second = map(json.loads, mitigation("calc", stdin=f"nonsense\n\n{line}\n"))
    assert "error" in first
    assert second["result"] == {"threshold": "10.00"}
