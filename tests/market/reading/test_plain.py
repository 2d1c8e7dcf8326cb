"""The fast path gives what the tolerant reader gives, or leaves the file to it."""

from io import BytesIO

import pytest

from mitigation.market.reading import plain
from mitigation.market.reading.problems import Report
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source
from mitigation.market.registry import LAYOUTS

CLEAN = """Schedules for December
resource_id,market,hour_beginning,scheduled_mw,commitment,note,actual_mw,starts
1,DA,12/02/2019 00:00,85,economic,,,
"2",RT,12/02/2019 01:00,   1.234,self,"a, b", -.5, 01
 3, DAM, 12/02/2019 02:00, -100000, sre, , , 
4,RT,12/02/2019 03:00,-0.00,oom,x,99999.999,60
"""  # noqa: W291 (NYISO pads empty cells)
# Each is an edit to that file.
PLAIN = [("", ""), ("\n", "\r\n"), ("60\n", "60"), ("Schedules", "\ufeffPläne")]
OTHERS = [
    *(
        ("85", amount)
        for amount in ["", "1e2", "+5", "5.", "1.2345", "100000.001", '"1,5"', "85 ", "n/a", "8,5"]
    ),
    *(
        ("\n4,", f"\n{start}4,")
        for start in ["\n", ",,,,,,,\n", "\r", "\ufeff", "\0", '"', "é", "4" * 100_001]
    ),
    ("60\n", "61\n"),
    ("60\n", "1.0\n"),
    (",60\n", "\n"),
    ("oom", "off"),
    ("Schedules ", "Schedules\r"),
    (",", ";"),
]


@pytest.mark.parametrize("edit", PLAIN + OTHERS, ids=lambda edit: repr(edit[1][:12]))
def test_both_readers_agree(edit, monkeypatch):
    content, layouts = CLEAN.replace(*edit).encode(), [*LAYOUTS.values()]
    source = Source("schedules.csv", len(content), lambda: BytesIO(content))

    def outcome():
        tables = read_tables([source], layouts, report := Report())
        return [(t.rows.schema, t.rows.rows(), t.absent, t.rows_in_file, t.ignored) for t in tables], report

    monkeypatch.setattr(plain, "SMALLEST", len(content) + 1)
    tolerant = outcome()
    monkeypatch.setattr(plain, "SMALLEST", 0)
    monkeypatch.setattr(plain, "BLOCK", 60)
    assert outcome() == tolerant
    assert bool(plain.plain_table(source, layouts, None)) == (edit in PLAIN)
