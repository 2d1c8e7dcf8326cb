"""The account of an import as text, for the command line."""

from collections.abc import Iterator
from typing import Any

from mitigation.market.changes import Span, joined
from mitigation.market.effects import Affected, days_to_rerun
from mitigation.market.models import Import
from mitigation.rules import wording


def lines(record: Import, affected: list[Affected]) -> Iterator[str]:
    report, is_stored = record.report, record.pk is not None
    for reading in report.get("readings", []):
        yield from _reading(reading)
    for change in report["changes"]:
        yield "{label}: {added:,} added, {replaced:,} replaced, {unchanged:,} unchanged".format(**change)
    if report["new_parties"]:
        yield f"New Market Parties: {', '.join(report['new_parties'])}"
    for replaced in [] if is_stored else report["replacements"]:
        yield f"{replaced['label']} to be replaced, {len(replaced['rows'])} of {replaced['count']:,}:"
        for row in replaced["rows"]:
            values = "; ".join("{column} {old} -> {new}".format(**value) for value in row["values"])
            yield f"  {row['key']}: {values}"
    if affected or report["replacements"]:
        for changed in report["changed_days"]:
            yield f"Days changed in {changed['label']}: {changed['in_words']}"
    for group in dict.fromkeys(each.group for each in affected):
        yield f"{group} affected:"
        yield from (f"  {each.day}  {each.label}. {each.cause}." for each in affected if each.group == group)
    if is_stored and (days := days_to_rerun(affected)):
        yield "To screen those days again, run this. Add --post to publish the revisions."
        for first, last in joined({Span(day, day) for day in days}):
            yield f"  mitigation screen {first}" + ("" if first == last else f" --through {last}")
    yield record.summary if is_stored else f"{record.summary} Nothing was stored."


def _reading(reading: dict[str, Any]) -> Iterator[str]:
    yield f"{reading['title']} ({reading['kind']})"
    for file in reading["files"]:
        yield f"  {file['name']}: {wording.count(file['rows'], 'row')}, {file['days'] or 'no dates'}"
    yield f"  Columns used: {', '.join(reading['used'])}"
    if reading["ignored"]:
        yield f"  Columns ignored: {', '.join(reading['ignored'])}"
    sample = [reading["sample"]["headings"], *reading["sample"]["rows"]]
    widths = [max(map(len, column)) for column in zip(*sample, strict=True)]
    for row in sample:
        yield "    " + "  ".join(map(str.ljust, row, widths)).rstrip()
    yield ""
