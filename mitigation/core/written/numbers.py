"""Amounts, with no float on the way."""

import re
from collections.abc import Iterable
from decimal import Context, Decimal

from mitigation.core.written.faults import Unreadable, quoted
from mitigation.core.written.style import Style

DRESSED = re.compile(
    r"(?P<before>[-+($ ]*)(?P<digits>[\d.,](?:[\d.,' ]*[\d.])?)"
    r"(?P<exponent>[eE][-+]?\d{1,3})?(?P<after>[-)$ ]*)",
    re.ASCII,
)
ACCOUNTING_ZERO = re.compile(r"\$ *-")
LONGEST = 100
SIGNS = {("", ""): 1, ("+", ""): 1, ("-", ""): -1, ("(", ")"): -1, ("", "-"): -1}
TYPOGRAPHY = str.maketrans("\u2212\u2013\xa0\u202f\u2009\u2019", "--   '")
WITH_POINT = re.compile(r"(?:\d*|[1-9]\d{0,2}([,' ])\d{3}(?:\1\d{3})*)(?:\.\d*)?")
WITH_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}([.' ])\d{3}(?:\1\d{3})*)(?:,\d+)?")
EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# A spreadsheet's digits beyond these are noise from its binary arithmetic.
SIGNIFICANT = Context(prec=14)


def study_numbers(texts: Iterable[str], style: Style) -> None:
    for text in texts:
        if "," not in text and (style.decimal_point or "." not in text):
            continue
        parts = _parts(text)
        if parts:
            point, comma = (bool(form.fullmatch(parts["digits"])) for form in (WITH_POINT, WITH_COMMA))
            style.decimal_point |= point and not comma
            style.decimal_comma |= comma and not point


def without_percent_sign(text: str) -> str:
    return text.removesuffix("%").rstrip()


def typed_style(text: str) -> Style:
    """For a number on its own. Where it could be read either way, it is read as the pages print numbers."""
    style = Style()
    study_numbers([text], style)
    style.decimal_point = not style.decimal_comma
    return style


def read_decimal(text: str, style: Style) -> Decimal:
    if ACCOUNTING_ZERO.fullmatch(text.translate(TYPOGRAPHY)):
        return Decimal(0)
    parts = _parts(text)
    if parts is None or not any(map(str.isdigit, parts["digits"])):
        raise Unreadable(f"{quoted(text)} is not a number.")
    before, after = (re.sub(r"[$ ]", "", parts[side]) for side in ("before", "after"))
    mark = _decimal_mark(parts["digits"], text, style)
    if (before, after) not in SIGNS or mark is None:
        raise Unreadable(f"{quoted(text)} is not a number.")
    digits = re.sub(rf"[^\d{mark}]", "", parts["digits"]).replace(",", ".")
    return SIGNS[before, after] * SIGNIFICANT.create_decimal(digits + (parts["exponent"] or ""))


def _parts(text: str) -> re.Match[str] | None:
    return DRESSED.fullmatch(text.translate(TYPOGRAPHY)) if len(text) <= LONGEST else None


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
