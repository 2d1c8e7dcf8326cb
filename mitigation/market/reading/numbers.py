"""Amounts, read as whole numbers of their smallest unit with no float on the way."""

from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal

import polars as pl

from mitigation.core.written.numbers import SIGNIFICANT, read_decimal, study_numbers, without_percent_sign
from mitigation.market.reading.cells import Cell, Remarked, Style
from mitigation.market.reading.problems import Unreadable, quoted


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
        study_numbers(texts, style)

    @property
    def plain_pattern(self) -> str:
        """Bare digits that need no rounding."""
        whole = min(9, SIGNIFICANT.prec - self.places)
        fraction = rf"|[0-9]{{0,{whole}}}\.[0-9]{{1,{self.places}}}" if self.places else ""
        return f"-?(?:[0-9]{{1,{whole}}}{fraction})"

    @property
    def as_written(self) -> pl.DataType:
        """The type that holds such digits as the whole number that is kept."""
        return pl.Decimal(18, self.places) if self.places else pl.Int64()

    def holds(self, kept: pl.Expr) -> pl.Expr:
        """Whether a whole column is within the bounds."""
        unit = 10**self.places
        return ((kept.min() >= self.least * unit) & (kept.max() <= self.most * unit)).fill_null(True)

    def read_plain(self, texts: pl.Series) -> pl.Series:
        # Three decimals are never plain: the point might mark thousands.
        fraction = rf"|[0-9]{{0,9}}\.[0-9]{{1,{min(self.places, 2)}}}" if self.places else ""
        text, unit = pl.first(), 10**self.places
        plain = pl.when(text.str.contains(f"^-?(?:[0-9]{{1,9}}{fraction})$")).then(text)
        kept = plain.cast(pl.Decimal(18, self.places)).to_physical().cast(pl.Int64)
        in_range = pl.when(kept.is_between(self.least * unit, self.most * unit)).then(kept)
        return texts.to_frame().select(in_range).to_series()

    def read(self, text: str, style: Style) -> int | Remarked:
        amount = self._amount(text, style)
        if not self.least <= amount <= self.most:
            raise Unreadable(f"{quoted(text)} is not between {self.least:,} and {self.most:,}.")
        exact = amount.scaleb(self.places)
        kept = int(exact.to_integral_value(self.rounding))
        if kept == exact:
            return kept
        if not self.places:
            raise Unreadable(f"{quoted(text)} is not a whole number.")
        return Remarked(kept, f"{quoted(text)} was rounded to {Decimal(kept).scaleb(-self.places):f}.")

    def _amount(self, text: str, style: Style) -> Decimal:
        return read_decimal(text, style)


class Percent(Number):
    """9.5 and 9.5% are the same."""

    def study(self, texts: Iterable[str], style: Style) -> None:
        super().study(map(without_percent_sign, texts), style)

    def _amount(self, text: str, style: Style) -> Decimal:
        return read_decimal(without_percent_sign(text), style)


class Share(Percent):
    """0.85 and 85% are the same."""

    def _amount(self, text: str, style: Style) -> Decimal:
        return super()._amount(text, style).scaleb(-2 if text.endswith("%") else 0)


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
