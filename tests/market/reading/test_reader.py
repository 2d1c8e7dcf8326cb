"""Files as people save them give the clean file's rows, or a message that names the place."""

from datetime import datetime
from io import BytesIO

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.market.reading import decoding, limits
from mitigation.market.reading.problems import Report
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source
from mitigation.market.registry import LAYOUTS
from mitigation.market.services import import_paths
from tests.market import samples
from tests.market.samples import RESOURCES, SCHEDULES, cells_of, places, workbook, zipped

HEADER, *ROWS = RESOURCES.splitlines()
SAVED_AGAIN = {
    "byte-order mark": RESOURCES.encode("utf-8-sig"),
    "UTF-16 with tabs": RESOURCES.replace(",", "\t").encode("utf-16"),
    "UTF-16 with no mark": RESOURCES.encode("utf-16-be"),
    "Windows-1252": RESOURCES.encode("cp1252"),
    "carriage returns": RESOURCES.replace("\n", "\r"),
    "doubled line ends": RESOURCES.replace("\n", "\r\r\n"),
    "decimal commas": RESOURCES.replace(",", ";").replace("1200.5", "1.200,5").replace("22.4", "22,4"),
    "padded": RESOURCES.replace(",", " , ").replace("1200.5", '"1,200.5"'),
    "headings respelt": "\n".join([HEADER.upper().replace("_", " "), *ROWS]),
    "heading cut short": RESOURCES.replace("constrained_area", "constrained_a"),
    "columns reversed": "\n".join(",".join(reversed(row)) for row in cells_of(RESOURCES)),
    "extra column": "".join(f"note,{line}\n" for line in RESOURCES.splitlines()),
    "separator after each row": "\n".join([HEADER, *(f"{row}," for row in ROWS)]),
    "titles and blank rows": f'sep=,\nThe "new list,,\n\n{RESOURCES},,,,,,,,\n\n',
    "empty cells left off": RESOURCES.replace(",,,,", ""),
    "joined to itself": RESOURCES + "\ufeff" + RESOURCES,
    "ids as numbers": RESOURCES.replace("101,", "101.0,")
    .replace("24138", "24138.0")
    .replace("102", '="102"'),
    "other spellings": RESOURCES.replace("N.Y.C.", "Zone J")
    .replace("In-City", "in city")
    .replace(",,,,", ",N/A,,,"),
    "second sheet": workbook({"Notes": [["See over"]], "List": cells_of(RESOURCES)}, corner=(3, 2)),
    "nested zips": zipped(
        {"a/in.zip": zipped({"x.dat": RESOURCES, "__MACOSX/._x.dat": "\0"}), ".DS_Store": "\0"}
    ),
    "workbook in a zip": zipped({"list.xlsx": workbook({"List": cells_of(RESOURCES)}), "~$list.xlsx": "\0"}),
}


def read(content, name="20191219damlbmp.csv"):
    content, report = samples.as_bytes(content), Report()
    return read_tables(
        [Source(name, len(content), lambda: BytesIO(content))], [*LAYOUTS.values()], report
    ), report


@pytest.mark.parametrize("how", SAVED_AGAIN)
def test_a_file_saved_again_holds_the_same_rows(load, how):
    load(RESOURCES)
    assert load(SAVED_AGAIN[how]).report["changes"] == [
        {"label": "Resources", "added": 0, "replaced": 0, "unchanged": 2}
    ]


def test_a_workbook_s_own_numbers_and_dates_are_read(load):
    load(SCHEDULES)
    row = [101, "DA", datetime.fromisoformat("2019-12-19 14:00"), 1100.5, "Economic"]
    assert load(workbook({"S": [cells_of(SCHEDULES)[0], row]})).report["changes"][0]["unchanged"] == 1


def test_a_workbook_s_text_may_have_decimal_commas(load):
    load(RESOURCES)
    rows = [[cell.replace("0.5", "0,5").replace("2.4", "2,4") for cell in row] for row in cells_of(RESOURCES)]
    assert "Nothing changed" in load(workbook({"S": rows})).summary


@pytest.mark.parametrize("text", [samples.bids(samples.bid()), samples.prices(samples.hourly())])
def test_a_published_layout_is_read_without_its_header(load, text):
    first = load(text, "20191219damlbmp_zone.csv").report["changes"][0]
    again = load(text.split("\n", 1)[1], "20191219damlbmp_zone.csv").report["changes"][0]
    assert (again["added"], again["unchanged"]) == (0, first["added"])


def test_lines_are_counted_through_titles_blanks_and_wrapped_cells(refused):
    text = f'Title\n\n{HEADER}\n\n101,"Two\nlines",P,WEST,1,,,,\n102,B,P,EAST,lots,,,,\n'
    assert places(refused(text)) == [(7, "zone"), (7, "capability_mw")]


def test_lines_are_counted_across_blocks(refused, monkeypatch):
    monkeypatch.setattr(decoding.blocks_of_lines, "__defaults__", (60,))
    rows = [f'{n},"Unit\n{n}",P,WEST,1,,,,' if n % 3 else f"{n},Unit,P,WEST,1,,,," for n in range(30)]
    assert places(refused("\n".join([HEADER, *rows, "99,B,P,EAST,1,,,,"]))) == [(52, "zone")]


def test_a_workbook_s_problem_names_sheet_and_row(refused):
    [problem] = refused(
        workbook({"List": cells_of(RESOURCES.replace("WEST", "EAST"))}, corner=(4, 1)), "r.xlsx"
    )
    assert problem.file.endswith("r.xlsx (sheet List)")
    assert (problem.line, problem.column) == (7, "zone")


def test_a_workbook_s_error_cell_is_not_taken_for_an_empty_one(refused):
    content = workbook(
        {"S": cells_of(RESOURCES)}, finish=lambda s: s.write_formula("H3", "=NA()", None, "#N/A")
    )
    assert places(refused(content)) == [(3, "fuel_index")]


def test_a_misspelt_optional_column_is_pointed_out(load):
    [warning] = load(RESOURCES.replace("fuel_index", "fule_index")).warnings
    assert "fule_index" in warning.cause


@pytest.mark.parametrize(
    ("content", "line", "cause"),
    [
        (RESOURCES.replace("22.4", "1,022.4"), 3, "10 cells"),
        (RESOURCES.replace("In-City", '"In-City'), 2, "never closed"),
        (RESOURCES.replace(",,,,", ',,,,"In'), 3, "never closed"),
        (RESOURCES.replace("zone", "area"), 1, "lacks zone"),
        (RESOURCES.replace("ptid", "name"), 1, "name more than once"),
        (RESOURCES.encode().replace(b"Lakeside", b"Lak\xe9side"), 2, "neither all UTF-8"),
        (RESOURCES.replace("Café", "Точка").encode("cp1251"), 2, "neither all UTF-8"),
        (samples.bids(samples.bid())[:-90], 2, "59 columns"),
        ("a,b\n1,2\n", 1, "No known header"),
        (HEADER, None, "no rows"),
        ("", None, "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", None, "not a CSV"),
        (zipped({"a.csv": RESOURCES})[:-30], None, "cut short"),
        (zipped({"a.csv": RESOURCES})[:-3] + b"\x7f\0\0", None, "damaged"),
        (zipped({".DS_Store": ""}), None, "no data files"),
        (
            zipped({"1": zipped({"2": zipped({"3": zipped({"4": zipped({"5": RESOURCES})})})})}),
            None,
            "nested",
        ),
        (workbook({"S": cells_of(RESOURCES)}, finish=lambda s: s.write("XFD1048576", 1)), None, "spans more"),
        (RESOURCES + "x" * 200_000, 4, "longer than"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_a_bad_file_is_refused_with_its_cause(refused, content, line, cause):
    [problem] = refused(content)
    assert problem.line == line
    assert cause in problem.cause


@pytest.mark.parametrize("limit", ["FILE_BYTES", "TOTAL_BYTES", "FILES", "ROWS"])
def test_input_past_a_limit_is_refused(refused, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2 if limit in ("FILES", "ROWS") else 1000)
    problems = refused(zipped({"a.csv": RESOURCES + "\n" * 2000, "b.csv": RESOURCES}))
    assert "in parts" in problems[0].cause


def test_a_folder_s_clutter_and_documents_are_left_out(db, saved):
    folder = saved(RESOURCES).parent
    (folder / ".DS_Store").write_bytes(b"\0")
    (folder / "README.txt").write_text("About these files")
    record = import_paths([folder])
    assert len(record.report["files"]) == 1
    assert [warning.file for warning in record.warnings] == [str(folder / "README.txt")]


CLEAN = [
    RESOURCES,
    SCHEDULES,
    samples.CONSTRAINTS,
    samples.bids(samples.bid()),
    samples.prices(samples.hourly()),
]


@pytest.mark.django_db
@given(st.sampled_from(CLEAN), st.lists(st.tuples(st.integers(0, 2000), st.sampled_from('",;\n-.9 :é\0'))))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(text, damage):
    for place, character in damage:
        text = text[: place % len(text)] + character + text[place % len(text) + 1 :]
    tables, report = read(text)
    assert tables or report.problems
