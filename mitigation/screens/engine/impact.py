"""Whether each hour of conduct had an impact on a price or a guarantee payment (23.3.2.1).

The table `impact` has a row for each conduct, resource, market, hour and component. The component is blank
except for economic withholding. `price_impact`, `guarantee_impact` and `impact` are null where not tested.
"""

import polars as pl

from mitigation.rules import guarantees, price_estimate, wording
from mitigation.rules.default_bids import IS_ENERGY, IS_MIN_GEN, offer_segments
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.guarantee_impact import guarantee_impact
from mitigation.rules.impact_frames import CONDUCT_HOUR, Conduct, Product, Source
from mitigation.rules.price_impact import price_impact
from mitigation.rules.shortcuts import once_when_empty
from mitigation.rules.terms import Market
from mitigation.screens.engine.economic_withholding import NO_AREA_THRESHOLD
from mitigation.screens.engine.fleets import conduct_hours
from mitigation.screens.engine.guarantee import BID, table_name, unknown_hours
from mitigation.screens.engine.stage import Staged, Tables, worded
from mitigation.screens.inputs import Inputs

KIND = "price_impact"
NO_RESULT = "No sensitivity result, and no estimate"
KEY = [*CONDUCT_HOUR, "component"]
ECONOMIC = pl.lit(Conduct.ECONOMIC_WITHHOLDING.value)
IS_ECONOMIC = pl.col("conduct") == ECONOMIC
OF_FACILITY = pl.col("conduct") == Conduct.TRANSMISSION_WITHHOLDING.value
IS_ESTIMATE = pl.col("source") == Source.ESTIMATE.value
RISE = pl.col("as_bid") - pl.col("at_reference")
OTHER_CONDUCT = [conduct for conduct in Conduct if conduct is not Conduct.ECONOMIC_WITHHOLDING]


def stage(inputs: Inputs, tables: Tables) -> Staged:
    questioned = _questioned(inputs, tables)
    at_issue = questioned.filter(~pl.col("justified"))
    bids = at_issue.filter(IS_ECONOMIC)
    withheld = tables[conduct_hours(Conduct.PHYSICAL_WITHHOLDING)]
    estimates = pl.concat(
        [estimate_for_bids(inputs, tables, bids), _estimate_for_withheld(withheld, bids, inputs, tables)]
    )
    effects = tested_effects(inputs, inputs.sensitivities, estimates)
    impact = (
        questioned.join(_strongest(at_issue, effects), on=KEY, how="left")
        .join(_guarantees(inputs, tables, at_issue), on=KEY, how="left")
        .with_columns(impact=~pl.col("justified") & (pl.col("price_impact") | pl.col("guarantee_impact")))
        .sort(KEY)
    )
    # A transmission facility is not a resource. Its impact shows on its own finding.
    of_resources = impact.filter(~OF_FACILITY)
    undecided = of_resources.filter(pl.col("impact").is_null(), pl.col("price_impact").is_null()).select(
        *RESOURCE_HOUR,
        test=pl.lit("Price impact"),
        reason=pl.when(pl.col("source").is_null())
        .then(pl.lit(NO_RESULT))
        .otherwise(pl.lit(NO_AREA_THRESHOLD)),
    )
    findings = price_findings(of_resources.filter("price_impact")).with_columns(kind=pl.lit(KIND))
    return Staged({"price_effects": effects, "impact": impact}, [findings], [undecided])


@once_when_empty
def price_findings(effects: pl.DataFrame) -> pl.DataFrame:
    """Each resource's largest rise, labelled if it is an estimate."""
    label = pl.when("is_estimate").then(pl.lit(" (estimate)")).otherwise(pl.lit(""))
    return (
        effects.group_by("resource_id", "market")
        .agg(
            hours=pl.col("hour").n_unique(),
            rise=RISE.max(),
            is_estimate=IS_ESTIMATE.filter(RISE.max() == RISE).all(),
        )
        .with_columns(
            extent=worded(pl.col("rise"), lambda cents: f"Price up to {wording.money(cents)} higher") + label
        )
    )


def tested_effects(inputs: Inputs, imported: pl.DataFrame, estimates: pl.DataFrame) -> pl.DataFrame:
    """An imported LBMP always takes the place of our estimate of it."""
    ours = estimates.join(imported.filter(product=Product.ENERGY.value), on=CONDUCT_HOUR, how="anti")
    effects = pl.concat([imported, ours], how="diagonal")
    return price_impact(effects, inputs.constrained_hours, inputs.parameters).sort(
        *KEY, "product", "location"
    )


def estimate_for_bids(inputs: Inputs, tables: Tables, replaced: pl.DataFrame) -> pl.DataFrame:
    replaced = replaced.filter(IS_ENERGY | IS_MIN_GEN).select(BID)
    return _estimate(replaced, _offers(inputs, tables, replaced, replaced), inputs).with_columns(
        conduct=ECONOMIC
    )


@once_when_empty
def _estimate_for_withheld(
    withheld: pl.DataFrame, bids: pl.DataFrame, inputs: Inputs, tables: Tables
) -> pl.DataFrame:
    """Withheld MW were either not offered, or offered in `bids` that failed (23.3.1.1.2)."""
    replaced = bids.filter(IS_ENERGY | IS_MIN_GEN).join(withheld, on=RESOURCE_HOUR, how="semi")
    offers = _offers(inputs, tables, withheld, replaced)
    restored = price_estimate.withheld_offers(withheld, offers, tables["levels"], inputs.resources)
    questioned = pl.concat(frame.select(RESOURCE_HOUR) for frame in (replaced, restored)).unique()
    both = (questioned, pl.concat([offers, restored], how="diagonal"))
    questioned, offers = (frame.with_columns(component=pl.lit("")) for frame in both)
    return _estimate(questioned, offers, inputs).with_columns(
        conduct=pl.lit(Conduct.PHYSICAL_WITHHOLDING.value)
    )


def _offers(inputs: Inputs, tables: Tables, hours: pl.DataFrame, replaced: pl.DataFrame) -> pl.DataFrame:
    bids = inputs.bids.join(hours, on=RESOURCE_HOUR, how="semi")
    return offer_segments(bids, replaced, tables["levels"], inputs.resources, inputs.parameters)


@once_when_empty
def _estimate(questioned: pl.DataFrame, offers: pl.DataFrame, inputs: Inputs) -> pl.DataFrame:
    return price_estimate.estimate(
        questioned, offers, inputs.stacks, inputs.resources, inputs.binding_hours, inputs.prices
    )


def _questioned(inputs: Inputs, tables: Tables) -> pl.DataFrame:
    bids = tables["failing_bids"].select(BID).with_columns(conduct=ECONOMIC)
    others = (
        tables[conduct_hours(conduct)].select(
            *RESOURCE_HOUR, component=pl.lit(""), conduct=pl.lit(conduct.value)
        )
        for conduct in OTHER_CONDUCT
    )
    return (
        pl.concat([bids, *others])
        .unique()
        .join(inputs.excused_bids.with_columns(justified=True), on=BID, how="left")
        .select(*KEY, pl.col("justified").fill_null(False))
    )


@once_when_empty
def _strongest(at_issue: pl.DataFrame, effects: pl.DataFrame) -> pl.DataFrame:
    """For each hour of conduct, the effect that best shows an impact. An imported one covers every component."""
    return (
        at_issue.select(KEY)
        .join(effects.rename({"component": "estimated_for"}), on=CONDUCT_HOUR)
        .filter(pl.col("estimated_for").is_null() | (pl.col("estimated_for") == pl.col("component")))
        .sort(
            pl.col("price_impact").fill_null(False),
            ~IS_ESTIMATE,
            pl.col("as_bid") - pl.col("threshold"),
            "product",
            "location",
        )
        .unique(KEY, keep="last")
        .drop("estimated_for", "section_205", "filing_threshold")
    )


def _guarantees(inputs: Inputs, tables: Tables, at_issue: pl.DataFrame) -> pl.DataFrame:
    """The day's result, against each hour of the conduct that led to it."""
    columns = {"guarantee_increase": "adjustment", "guarantee_is_estimate": "is_estimate"}
    raised = pl.col("adjustment").fill_null(0) > 0
    in_guarantee = IS_ECONOMIC & pl.col("component").is_in([each.value for each in guarantees.COMPONENTS])
    found = []
    for market in Market:
        hours = at_issue.filter(market=market.value)
        costs, bids, tested = (tables[table_name(market, part)] for part in ("costs", "bids", "impact"))
        # With no schedules at all, only a settlement figure can say that a guarantee was not raised.
        is_known = pl.col("resource_id").is_in(tested["resource_id"].implode()) | (
            inputs.schedules.height > 0
        )
        found.append(
            hours.filter(in_guarantee, is_known)
            .join(unknown_hours(costs, tested), on="resource_id", how="anti")
            .join(bids.join(tested, on="resource_id"), on=BID, how="left")
            .select(*KEY, guarantee_impact=raised, **columns)
        )
        for (conduct,), settled in inputs.settlements.filter(~IS_ECONOMIC, market=market.value).group_by(
            "conduct"
        ):
            found.append(
                hours.filter(conduct=conduct)
                .join(_in_party_totals(inputs, settled, tested), on="resource_id")
                .select(*KEY, guarantee_impact=raised, **columns)
            )
    return pl.concat(found)


def _in_party_totals(inputs: Inputs, settled: pl.DataFrame, others: pl.DataFrame) -> pl.DataFrame:
    """Test settlement figures together with the party's other guarantees, which the conduct left as they were."""
    amounts = [
        settled.select("resource_id", "as_bid", mitigated=pl.min_horizontal("at_reference", "as_bid")),
        others.join(settled, on="resource_id", how="anti").select(
            "resource_id", "as_bid", mitigated="as_bid"
        ),
    ]
    tested = guarantee_impact(pl.concat(amounts), inputs.resources, inputs.parameters)
    return tested.join(settled, on="resource_id", how="semi").with_columns(is_estimate=False)
