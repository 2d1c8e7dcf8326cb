"""Market Parties' names in files. A slip of the hand must not make a company."""

import re
from collections.abc import Iterable
from difflib import SequenceMatcher

import polars as pl

from mitigation.accounts.models import MarketParty
from mitigation.market.reading.layout import Table
from mitigation.market.reading.problems import LINE

LEGAL_FORMS = {
    "the",
    "inc",
    "incorporated",
    "llc",
    "lp",
    "llp",
    "ltd",
    "corp",
    "corporation",
    "co",
    "company",
}
# Numbers and single letters tell sister companies apart: Astoria I and Astoria II.
NUMBERING = re.compile(r"\d+|\b(?:[a-z]|[ivx]{2,4})\b")
LONG_NAME = 8


def check(tables: list[Table]) -> None:
    """Give each party one spelling, so that a repeated row is seen as one. Name those that are new."""
    naming = [table for table in tables if "market_party" in table.rows.columns]
    if not naming:
        return
    known = set(MarketParty.objects.values_list("name", flat=True))
    spellings = {name.lower(): name for name in known}
    for table in sorted(naming, key=lambda table: table.layout.kind != "resources"):
        is_the_list = table.layout.kind == "resources"
        heading = next(column.heading for column in table.layout.columns if column.name == "market_party")
        firsts = table.rows.select("market_party", LINE).unique(
            "market_party", keep="first", maintain_order=True
        )
        for name, line in firsts.rows():
            if name.lower() in spellings:
                continue
            near = nearest(name, spellings.values())
            if near in known and not is_the_list:
                table.report.refuse(
                    f"There is no Market Party called {name}. Did you mean {near}? If it is another company, "
                    "an administrator must add it under Market Parties first.",
                    line,
                    heading,
                )
            elif near or not is_the_list:
                advice = f"It is very like {near}." if near else "Check the spelling."
                table.report.warn(f"{name} is added as a new Market Party. {advice}", line, heading)
            spellings[name.lower()] = name
            if is_the_list:
                known.add(name)
        respelled = {name: spellings[name.lower()] for name in firsts["market_party"]}
        table.rows = table.rows.with_columns(pl.col("market_party").replace(respelled))


def nearest(name: str, known: Iterable[str]) -> str | None:
    """The name that differs only in punctuation, in its legal form, or by a letter or two."""
    letters, numbering = _parts(name)
    most = 2 if len(letters) >= LONG_NAME else 1
    near = []
    for other in known:
        other_letters, other_numbering = _parts(other)
        is_comparable = numbering == other_numbering and abs(len(letters) - len(other_letters)) <= most
        if letters == other_letters or is_comparable:
            near.append((_slips(letters, other_letters), other))
    return min(((slips, other) for slips, other in near if slips <= most), default=(0, None))[1]


def _parts(name: str) -> tuple[str, list[str]]:
    words = [
        word for word in re.findall(r"\w+", re.sub(r"[.'’]", "", name.casefold())) if word not in LEGAL_FORMS
    ]
    return "".join(words), NUMBERING.findall(" ".join(words))


def _slips(one: str, other: str) -> int:
    steps = SequenceMatcher(None, one, other, autojunk=False).get_opcodes()
    return sum(max(i2 - i1, j2 - j1) for step, i1, i2, j1, j2 in steps if step != "equal")
