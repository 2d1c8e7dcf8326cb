from decimal import Decimal

import polars as pl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from mitigation.market.reading.cells import Id, Remarked, Style
from mitigation.market.reading.numbers import Megawatts, Money, Whole
from mitigation.market.reading.problems import Unreadable


def read(cell, text, *beside, separator=","):
    style = Style(separator)
    cell.study([text, *beside], style)
    return cell.read(text, style)


@pytest.mark.parametrize(
    ("text", "cents"),
    [
        (".00", 0),
        ("-.5", -50),
        ("4.35", 435),
        ("$1,234.50", 123450),
        ("$1,234", 123400),
        ("(12.00)", -1200),
        ("($ 12.00)", -1200),
        ("-$3", -300),
        ("\u22123", -300),
        ("12.00-", -1200),
        ("1.234,50", 123450),
        ("1 234,5", 123450),
        ("1,234,567", 123456700),
        ("1.5E+3", 150000),
        ("19.029999999999998", 1903),
    ],
)
def test_money_is_read_exactly(text, cents):
    assert read(Money(), text) == cents


@pytest.mark.parametrize(
    "text", ["-", ".", "1,23.4", "--1", "(1", "(-1)", "1.2.3", "12 5", "inf", "5%", "1e999"]
)
def test_what_is_not_an_amount_is_refused(text):
    with pytest.raises(Unreadable):
        read(Money(), text)


def test_further_decimals_are_rounded_away_from_zero_and_remarked_on():
    assert read(Money(), "-1.005") == Remarked(-101, "“-1.005” was rounded to -1.01.")


def test_the_other_numbers_of_the_file_tell_thousands_from_decimals():
    assert read(Megawatts(), "1,234", "5.5") == 1_234_000
    assert read(Megawatts(), "1,234", "5,5") == 1_234
    assert read(Megawatts(), "1.234", "5,5", separator=";") == 1_234_000


@pytest.mark.parametrize(
    ("text", "beside", "separator"), [("1,234", "5", ","), ("1.234", "5", ";"), ("1.234", "5,5", "")]
)
def test_where_nothing_tells_thousands_from_decimals_the_number_is_refused(text, beside, separator):
    with pytest.raises(Unreadable, match="thousands or a decimal"):
        read(Megawatts(), text, beside, separator=separator)


def test_a_decimal_comma_among_decimal_points_is_refused():
    with pytest.raises(Unreadable, match="decimal comma"):
        read(Money(), "1,23", "4.56")


def test_ids_survive_a_spreadsheet_or_are_refused():
    assert read(Whole(), "61761.0") == 61761
    assert [read(Id(), text) for text in ("61761.0", "36,180", "007", "1.10")] == [
        "61761",
        "36180",
        "007",
        "1.10",
    ]
    with pytest.raises(Unreadable, match="shortened"):
        read(Id(), "9.88E+07")


@given(st.integers(-(10**11), 10**11), st.sampled_from(["{:.2f}", "{:,.2f}", "${:,.2f}"]), st.booleans())
def test_written_money_is_read_back(cents, form, with_comma):
    text = form.format(Decimal(cents).scaleb(-2))
    assert read(Money(), text.translate(str.maketrans(".,", ",.")) if with_comma else text) == cents


@given(st.lists(st.from_regex(r"-?[0-9]{0,11}\.?[0-9]{0,3}", fullmatch=True), min_size=1))
def test_the_fast_path_agrees_with_the_careful_one(texts):
    for cell in (Money(), Megawatts(least=0), Whole()):
        fast = cell.read_plain(pl.Series(texts))
        for text, value in zip(texts, fast, strict=True):
            assert value is None or value == read(cell, text)
