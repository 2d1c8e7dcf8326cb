"""The conduct in question, as its Market Party may read it.

Only its own resources are named. Of Affiliates there are totals, and of prices at reference levels, which can be
a competitor's offer, only a count of hours.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import polars as pl

from mitigation.cases import prose
from mitigation.market.models import Resource
from mitigation.rules import components, wording
from mitigation.rules.bids import hours_in_words
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.impact_frames import Conduct
from mitigation.rules.terms import Market
from mitigation.screens.engine import economic_withholding, impact
from mitigation.screens.engine.fleets import conduct_hours
from mitigation.screens.engine.guarantee import DAY_AHEAD_KIND, GuaranteeTest
from mitigation.screens.engine.transmission import KIND as TRANSMISSION
from mitigation.screens.evidence import fleets, guarantee, transmission, uneconomic
from mitigation.screens.evidence.bids import tested_bands
from mitigation.screens.evidence.impact import impact_rows
from mitigation.screens.evidence.megawatts import Column
from mitigation.screens.finding_kinds import FINDING_KINDS
from mitigation.screens.models import Finding

BIDS = economic_withholding.KIND
# Real-time guarantees and Section 205 have cases of their own, and the automated procedure needs none.
KINDS = [*map(str, Conduct), TRANSMISSION, impact.KIND, DAY_AHEAD_KIND]
HOUR = Column("hour", "Hour beginning", wording.hour)


def kinds_behind(finding: Finding) -> list[str]:
    """A finding of impact stands for the conduct that had it."""
    if finding.kind == impact.KIND:
        return sorted(set(impact_rows(finding).filter("price_impact")["conduct"]))
    return [BIDS if finding.kind == DAY_AHEAD_KIND else finding.kind]


def subject_of(finding: Finding) -> str:
    """A fleet's own name can be an Affiliate's."""
    is_fleet = finding.resource is None and finding.kind in fleets.TESTS
    return "The Market Party’s generators" if is_fleet else finding.about


def title_for(finding: Finding) -> str:
    what = f"{finding.get_kind_display().lower()}, {wording.day(finding.run.market_day)}"
    return f"{subject_of(finding)[:200]}, {what}"


def failing_bids(finding: Finding) -> pl.DataFrame:
    """Every component that failed for the finding's resource, market and day."""
    own = {"resource_id": finding.resource_id or "", "market": finding.market}
    tables = {name: finding.run.table(name).filter(**own) for name in ("conduct", "other_conduct")}
    return economic_withholding.every_test(tables).filter("fails")


def account(finding: Finding) -> list[prose.Block]:
    blocks = [
        prose.paragraph(
            f"{subject_of(finding)}, in the {finding.get_market_display()} Market for "
            f"{wording.weekday(finding.run.market_day)}."
        )
    ]
    for kind in kinds_behind(finding):
        about = FINDING_KINDS[kind]
        blocks.append(prose.heading(f"{about.label} (Section {about.section})"))
        blocks += _bids(finding) if kind == BIDS else _output(finding, kind)
    return [*blocks, prose.heading("Impact (Section 23.3.2.1)"), *_impact(finding)]


def _bids(finding: Finding) -> Iterator[prose.Block]:
    hours = defaultdict(list)
    for tests in failing_bids(finding).sort("hour").partition_by("hour"):
        for row in tested_bands(tests, finding.run.parameters):
            figures = (row[name] for name in ("price", "reference", "threshold"))
            written = (components.written(figure, row["component"]) for figure in figures)
            hours[", ".join(filter(None, [row["label"], row["part"]])), *written].append(row["hour"])
    yield prose.table(
        ["Hours beginning", "Part of the bid", "Bid", "Reference level", "Threshold"],
        ([hours_in_words(when), *cells] for cells, when in hours.items()),
        text_columns=2,
    )


def _table(rows: pl.DataFrame, names: Sequence[Column], figures: Sequence[Column]) -> prose.Block:
    columns = [*names, *figures]
    cells = ([column.cell(row) for column in columns] for row in rows.iter_rows(named=True))
    return prose.table([column.heading for column in columns], cells, text_columns=len(names))


def _output(finding: Finding, kind: str) -> Iterator[prose.Block]:
    rows = finding.run.table(kind)
    if kind in fleets.TESTS:
        yield from _generators(finding, kind, rows)
    elif kind == TRANSMISSION:
        own = rows.filter("fails", facility=finding.subject, party_id=finding.party_id)
        yield _table(own.sort("hour"), [HOUR], transmission.COLUMNS)
    else:
        own = rows.filter("fails", resource_id=finding.resource_id, market=finding.market)
        yield _table(own.sort("hour"), [HOUR], uneconomic.COLUMNS)


def _generators(finding: Finding, kind: str, rows: pl.DataFrame) -> Iterator[prose.Block]:
    run, test = finding.run, fleets.TESTS[kind]
    own = rows.filter(party_id=finding.party_id, market=finding.market)
    own = own.join(run.table(conduct_hours(Conduct(kind))), on=RESOURCE_HOUR, how="semi")
    if finding.resource_id:
        own = own.filter(resource_id=finding.resource_id)
    names = dict(Resource.objects.filter(pk__in=set(own["resource_id"])).values_list("pk", "name"))
    figures = [column for column in test.columns if column.is_number]
    yield prose.paragraph("In MW. The threshold is the most that passes.")
    yield _table(
        own.sort("resource_id", "hour"),
        [Column("resource_id", "Generator", names.__getitem__), HOUR],
        [*figures, test.counted, fleets.LIMIT],
    )
    in_area = pl.col("area").is_null() | pl.col("area").is_in(own["area"].implode())
    totals = run.table(f"{kind}_totals").filter("fails", in_area)
    totals = totals.join(own, on=["fleet", "market", "hour"], how="semi")
    if totals.height:
        yield prose.paragraph("These totals, which take in any Affiliates, were above their own threshold.")
        yield _table(
            totals.with_columns(pl.col("area").fill_null("Whole fleet")).sort("hour", "area"),
            [HOUR, Column("area", "Total of", str)],
            [test.counted, fleets.LIMIT],
        )


def _impact(finding: Finding) -> Iterator[prose.Block]:
    if finding.kind == DAY_AHEAD_KIND:
        test = GuaranteeTest.read(finding.run.tables, Market.DA).of_resource(finding.resource_id or "")
        yield prose.bullets(step.text for step in guarantee.explain(test, finding.run.parameters))
        return
    rows = impact_rows(finding)
    found, untested = (
        rows.filter(which)["hour"].n_unique() for which in (pl.col("impact"), pl.col("impact").is_null())
    )
    if found:
        text = (
            f"The screen found an impact on a price or a guarantee payment in {wording.count(found, 'hour')}."
        )
    elif rows.is_empty() or untested:
        text = (
            "The impact on prices and guarantee payments could not be tested in every hour. None was found."
        )
    else:
        text = "The screen found no impact on a price or a guarantee payment."
    yield prose.paragraph(text)
