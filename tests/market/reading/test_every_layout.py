"""Every layout, found by itself, in every form that people save."""

from datetime import UTC, date, datetime, timedelta
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mitigation.market.reading.cells import Text
from mitigation.market.reading.dates import Day, Instant
from mitigation.market.reading.numbers import Number
from mitigation.rules.market_time import EASTERN
from tests.market.reading.saving import READERS, WAYS, Way, as_expected, sample_of, written_and_read

ROOT = Path(__file__).parents[3]


def covering(turn):
    """A few files that between them have every way, in other company for each `turn`."""

    def nth(n, ways):
        return {
            name: options[(n + turn * place) % len(options)] for place, (name, options) in enumerate(ways)
        }

    # A workbook has no encoding or separator, and its own numbers and dates.
    packings = {True: [], False: []}
    for packing in WAYS["packing"]:
        packings["xlsx" in packing].append(packing)
    for is_workbook, count in ((False, max(map(len, WAYS.values()))), (True, len(packings[True]))):
        ways = (WAYS | {"packing": packings[is_workbook]}).items()
        yield from (Way(**nth(n, ways)) for n in range(count))


@pytest.mark.parametrize("kind", READERS)
def test_every_way_of_saving_gives_the_same_rows(kind):
    layout, _ = READERS[kind]
    rows = sample_of(layout)
    for way in covering(sum(kind.encode())):
        assert written_and_read(kind, rows, way) == (as_expected(layout, rows), []), way


def test_no_reader_is_left_out():
    files = (
        file
        for package in ("mitigation", "consultations", "capacity_audits")
        for file in (ROOT / package).rglob("*.py")
    )
    assert {f.relative_to(ROOT).as_posix() for f in files if "= read_tables(" in f.read_text("utf-8")} == {
        "mitigation/market/services.py",
        "mitigation/sanctions/penalties/sheets.py",
        "capacity_audits/justification/sheets.py",
    }


def values_of(column, example):
    cell, some = column.cell, st.just(example)
    if isinstance(cell, Number):
        unit = 10**cell.places
        some = st.integers(max(cell.least * unit, -(10**13)), min(cell.most * unit, 10**13))
    elif isinstance(cell, Instant):
        hours = st.integers(0, 400_000).map(lambda n: datetime(2000, 1, 1, tzinfo=UTC) + timedelta(hours=n))
        some = hours.filter(lambda hour: hour.astimezone(EASTERN).hour != 1)
    elif type(cell) is Day:
        some = st.dates(date(2000, 1, 1), date(2060, 1, 1))
    elif type(cell) is Text:
        some = st.text("Zé&,;|\"'(1 ", max_size=12).map(lambda text: " ".join(f"Z{text}".split()))
    return some if column.needs_value else st.none() | some


@settings(max_examples=150)
@given(
    st.sampled_from(list(READERS)),
    st.builds(Way, **{n: st.sampled_from(o) for n, o in WAYS.items()}),
    st.data(),
)
def test_any_rows_written_in_any_way_are_read_back(kind, way, data):
    layout, _ = READERS[kind]
    rows = sample_of(layout)[:2]
    rows.append(
        {column.name: data.draw(values_of(column, rows[0][column.name])) for column in layout.columns}
    )
    found, problems = written_and_read(kind, rows, way)
    if problems:
        assert all("could be thousands or a decimal" in problem for problem in problems)
    else:
        assert found == as_expected(layout, rows)
