"""The kinds of value that a column can hold. Each reads one cell's text exactly, or says why it cannot."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import polars as pl

from mitigation.core.written.faults import Unreadable, quoted
from mitigation.core.written.style import Style
from mitigation.rules.terms import Term


@dataclass(frozen=True)
class Remarked:
    """A value that was read, with something that the user should know about the reading."""

    value: Any
    remark: str


class Cell:
    dtype: pl.DataType = pl.String()
    # What to write, for the page of file layouts.
    form = "Text"

    def study(self, texts: Iterable[str], style: Style) -> None:
        """Note what a column's values show about the file's style. All are studied before any is read."""

    def read_plain(self, texts: pl.Series) -> pl.Series:
        """The fast path: what `read` would give for the texts that need no care, and null for the rest."""
        return pl.Series(dtype=self.dtype).clear(len(texts))

    def read(self, text: str, style: Style) -> Any:
        raise NotImplementedError

    def series(self, values: list[Any]) -> pl.Series:
        """Values that `read` gave, or None."""
        return pl.Series(values, dtype=self.dtype)


@lru_cache(maxsize=4096)
def simplified(text: str) -> str:
    """Without case, spacing or punctuation. The `$` stays: it alone tells some headings apart."""
    return re.sub(r"[^\w$]|_", "", text.casefold())


class Text(Cell):
    def __init__(self, longest: int = 200, spellings: Iterable[str] = ()) -> None:
        self.longest = longest
        # Names that the rules look for, which must not be missed for a capital or a hyphen.
        self.spellings = {simplified(spelling): spelling for spelling in spellings}

    def read(self, text: str, style: Style) -> str:
        text = unicodedata.normalize("NFC", " ".join(text.split()))
        if len(text) > self.longest:
            raise Unreadable(f"{quoted(text)} is longer than {self.longest} characters.")
        if "\ufffd" in text or not text.isprintable():
            raise Unreadable(f"{quoted(text)} holds a damaged or invisible character. Type it again.")
        return self.spellings.get(simplified(text), text) if self.spellings else text


class Id(Text):
    """Text that a spreadsheet may have taken for a number."""

    form = "Id"

    def __init__(self, longest: int = 50) -> None:
        super().__init__(longest)

    def read(self, text: str, style: Style) -> str:
        if re.fullmatch(r"\d([.,]\d+)?[eE]\+\d+", text):
            raise Unreadable(
                f"{quoted(text)} is an id that a spreadsheet shortened. Format the column as text."
            )
        if number := re.fullmatch(r"([1-9]\d{0,2}(?:,\d{3})+|\d+)(?:[.,]00?|\.0{4,})?", text):
            text = number[1].replace(",", "")
        return super().read(text, style)


class Choice(Cell):
    def __init__(self, values: Iterable[str], also: Mapping[str, Any] | None = None) -> None:
        values = list(values)
        labels = {value.label: str(value) for value in values if isinstance(value, Term)}
        spellings = labels | {value: str(value) for value in values} | dict(also or {})
        self.values = {self._key(spelling): value for spelling, value in spellings.items()}
        self.form = f"{', '.join(values[:-1])} or {values[-1]}"

    def read(self, text: str, style: Style) -> Any:
        if (key := self._key(text)) not in self.values:
            raise Unreadable(f"{quoted(text)} is not known here. Write {self.form.rstrip('.')}.")
        return self.values[key]

    @staticmethod
    def _key(text: str) -> str:
        return re.sub(r"[-\u2010-\u2014\s._]", "", text.casefold())


class YesNo(Cell):
    dtype = pl.Boolean()
    form = "yes or no"

    def read(self, text: str, style: Style) -> bool:
        if re.fullmatch(r"yes|y|true|t|1([.,]00?)?", text.lower()):
            return True
        if re.fullmatch(r"no|n|false|f|0([.,]00?)?", text.lower()):
            return False
        raise Unreadable(f"{quoted(text)} is neither yes nor no.")
