"""Amounts, read as whole numbers of their smallest unit with no float on the way."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Context, Decimal

import polars as pl

from mitigation.market.reading.cells import Cell, Remarked, Style
from mitigation.market.reading.problems import Unreadable, quoted

DRESSED = re.compile(
    r"(?P<before>[-+($ ]*)(?P<digits>[\d.,](?:[\d.,' ]*[\d.])?)"
    r"(?P<exponent>[eE][-+]?\d{1,3})?(?P<after>[-)$ ]*)",
    re.ASCII,
)
SIGNS = {("", ""): 1, ("+", ""): 1, ("-", ""): -1, ("(", ")"): -1, ("", "-"): -1}
TYPOGRAPHY = str.maketrans("\u2212\u2013\xa0\u202f\u2009\u2019", "--   '")
WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?")
WITH_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d+)?")
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# A spreadsheet's digits beyond these are noise from its binary arithmetic.
SIGNIFICANT = Context(prec=14)


def read_decimal(text: str, style: Style) -> Decimal:
    parts = DRESSED.fullmatch(text.translate(TYPOGRAPHY))
    if parts is None or not any(map(str.isdigit, parts["digits"])):
        raise Unreadable(f"{quoted(text)} is not a number.")
    before, after = (re.sub(r"[$ ]", "", parts[side]) for side in ("before", "after"))
    mark = _decimal_mark(parts["digits"], text, style)
    if (before, after) not in SIGNS or mark is None:
        raise Unreadable(f"{quoted(text)} is not a number.")
    digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(",", ".")
    return SIGNS[before, after] * SIGNIFICANT.create_decimal(digits + (parts["exponent"] or ""))


def _decimal_mark(digits: str, text: str, style: Style) -> str | None:
    if EITHER_WAY.fullmatch(digits):
        # A workbook's own numbers reach us with a point, whatever its cells of text have.
        may_be_cell = not style.separator and "." in digits
        if style.decimal_point != style.decimal_comma and not may_be_cell:
            return "." if style.decimal_point else ","
        if style.separator != ";" and not style.decimal_comma and ("." in digits or "$" in text):
            return "."
        whole, fraction = re.split("[.,]", digits)
        raise Unreadable(
            f"{quoted(text)} could be thousands or a decimal. Write {whole}{fraction} or {whole}.{fraction}0."
        )
    if WITH_POINT.fullmatch(digits):
        return "."
    if not WITH_COMMA.fullmatch(digits):
        return None
    if style.decimal_point:
        raise Unreadable(f"{quoted(text)} has a decimal comma, but other numbers here have a decimal point.")
    return ","


class Number(Cell):
    """Kept as a whole number of 10 ** -places."""

    dtype = pl.Int64()

    def __init__(
        self,
        places: int,
        form: str,
        *,
        least: int | None = None,
        most: int = 10**9,
        rounding: str = ROUND_HALF_UP,
    ) -> None:
        self.places = places
        self.form = form
        # The bound keeps sums and products of amounts inside 64 bits.
        self.least = -most if least is None else least
        self.most = most
        self.rounding = rounding

    def study(self, texts: Iterable[str], style: Style) -> None:
        for text in texts:
            if "," not in text and (style.decimal_point or "." not in text):
                continue
            parts = DRESSED.fullmatch(text.translate(TYPOGRAPHY))
            if parts:
                point, comma = (bool(form.fullmatch(parts["digits"])) for form in (WITH_POINT, WITH_COMMA))
                style.decimal_point |= point and not comma
                style.decimal_comma |= comma and not point

    def read_plain(self, texts: pl.Series) -> pl.Series:
        # Three decimals are never plain: the point might mark thousands.
        fraction = rf"|[0-9]{{0,9}}\.[0-9]{{1,{min(self.places, 2)}}}" if self.places else ""
        text, unit = pl.first(), 10**self.places
        plain = pl.when(text.str.contains(f"^-?(?:[0-9]{{1,9}}{fraction})$")).then(text)
        kept = plain.cast(pl.Decimal(18, self.places)).to_physical().cast(pl.Int64)
        in_range = pl.when(kept.is_between(self.least * unit, self.most * unit)).then(kept)
        return texts.to_frame().select(in_range).to_series()

    def read(self, text: str, style: Style) -> int | Remarked:
        amount = read_decimal(text, style)
        if not self.least <= amount <= self.most:
            raise Unreadable(f"{quoted(text)} is not between {self.least:,} and {self.most:,}.")
        exact = amount.scaleb(self.places)
        kept = int(exact.to_integral_value(self.rounding))
        if kept == exact:
            return kept
        if not self.places:
            raise Unreadable(f"{quoted(text)} is not a whole number.")
        return Remarked(kept, f"{quoted(text)} was rounded to {Decimal(kept).scaleb(-self.places):f}.")


class Money(Number):
    """Dollars, kept as cents."""

    def __init__(self, *, least: int | None = None) -> None:
        super().__init__(2, "Dollars, to the cent", least=least)


class Megawatts(Number):
    """MW, kept as kW."""

    def __init__(self, *, least: int | None = None) -> None:
        super().__init__(3, "MW, to three decimals", least=least, most=100_000)


class Whole(Number):
    def __init__(self, *, least: int = 0, most: int = 10**9) -> None:
        super().__init__(0, "Whole number", least=least, most=most)
