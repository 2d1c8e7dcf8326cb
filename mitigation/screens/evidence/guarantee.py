"""One resource's guarantee test."""

from dataclasses import dataclass
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.rules import wording
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.economic_withholding import describe_threshold
from mitigation.rules.guarantee_impact import SECTION, explain_impact
from mitigation.rules.guarantees import COMPONENTS
from mitigation.rules.other_conduct import EXCESS
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Commitment, Component, Market
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, divide_rounded
from mitigation.screens.engine.guarantee import DAY_AHEAD_KIND, KIND, GuaranteeTest
from mitigation.screens.evidence.bids import BidEvidence, bid_evidence, level_bands
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding

TEMPLATE = "screens/findings/guarantee_impact.html"
AMOUNTS = [
    *(f"{component}_{basis}" for component in COMPONENTS for basis in ("as_bid", "at_default")),
    "revenue",
]


@dataclass(frozen=True)
class GuaranteeEvidence:
    hours: list[dict[str, Any]]
    totals: dict[str, int]
    trace: list[TraceStep]
    bids: list[BidEvidence]
    levels: list[dict[str, Any]]
    start_ups: list[dict[str, Any]]
    is_estimate: bool
    is_day_ahead: bool


def guarantee_evidence(
    test: GuaranteeTest, parameters: Parameters, chosen_code: str = ""
) -> GuaranteeEvidence | None:
    if test.impact.is_empty():
        return None
    hours = test.costs.with_columns(divide_rounded(pl.col(name), KW_PER_MW) for name in AMOUNTS).to_dicts()
    scheduled = test.conduct.join(test.costs, on="hour", how="semi")
    bids = [
        bid_evidence(scheduled.filter(component=component.value), parameters, chosen_code)
        for component in (Component.ENERGY, Component.MIN_GEN)
    ]
    return GuaranteeEvidence(
        [
            hour | {"commitment": Commitment(hour["commitment"]).label if hour["commitment"] else ""}
            for hour in hours
        ],
        test.costs.select(divide_rounded(pl.col(name).sum(), KW_PER_MW) for name in AMOUNTS).row(
            0, named=True
        ),
        explain(test, parameters),
        [evidence for evidence in bids if evidence],
        level_bands(test.levels, block_kw(parameters)),
        [_start_up(row, parameters) for row in test.start_ups.with_columns(EXCESS).iter_rows(named=True)],
        test.impact["is_estimate"].item(),
        _is_day_ahead(test),
    )


def explain(test: GuaranteeTest, parameters: Parameters) -> list[TraceStep]:
    """It rests on the party's own resources alone, so the party may read all of it."""
    result, money = test.impact.row(0, named=True), wording.money
    tested_with = (
        "The resource is tested alone."
        if result["resources_in_total"] == 1
        else f"It is tested on the total for {result['resources_in_total']} of the Market Party's resources: "
        f"{money(result['total_as_bid'])} as bid and {money(result['total_mitigated'])} at default bids."
    )
    if result["left_out"]:
        tested_with += (
            f" The total leaves out {wording.count(result['left_out'], 'resource')} whose guarantee could not "
            "be worked out."
        )
    conclusion = (
        f"The {'increase' if _is_day_ahead(test) else 'adjustment'} is {money(result['as_bid'])} − "
        f"{money(result['mitigated'])} = {money(result['adjustment'])}."
        if result["adjustment"]
        else "The guarantee is paid as bid."
    )
    return [
        *(_estimated(test, result) if result["is_estimate"] else _settled(result)),
        TraceStep(SECTION, tested_with),
        *explain_impact(
            result["total_as_bid"],
            result["total_mitigated"],
            result["threshold"],
            result["constrained_area"],
            parameters,
        ),
        TraceStep("23.3.3.2.2" if _is_day_ahead(test) else "23.3.3.3.1.1", conclusion),
    ]


def _start_up(row: dict[str, Any], parameters: Parameters) -> dict[str, Any]:
    if not row["set_by"]:
        return row
    rule, section = describe_threshold(row["set_by"], row["area_threshold"], parameters, Component.START_UP)
    return row | {"rule": rule, "section": section}


def _is_day_ahead(test: GuaranteeTest) -> bool:
    return Market.DA in test.levels["market"]


def _estimated(test: GuaranteeTest, result: dict[str, Any]) -> list[TraceStep]:
    starts, unpriced = (int(test.costs[name].sum()) for name in ("starts", "starts_without_bid"))
    hours = wording.count(test.costs.height, "hour")
    which = "scheduled" if _is_day_ahead(test) else "scheduled above the day-ahead schedule"
    start_ups = (
        f"The cost takes in {wording.count(starts, 'start-up')}."
        if starts
        else "The schedules show no start-up to pay for."
    )
    if unpriced:
        start_ups += f" For {unpriced} of them no start-up bid was imported, and the cost counts as none."
    ancillary = (
        "Ancillary revenue was not imported, and counts as none."
        if result["ancillary"] is None
        else f"The revenue takes in {wording.money(result['ancillary'])} of net ancillary revenue."
    )
    return [
        TraceStep(
            "23.4.2.2.1",
            f"Estimate from hourly data: over {hours} {which}, bid cost less revenue, not below zero, is "
            f"{wording.money(result['as_bid'])} as bid. With default bids in place of those that failed, it is "
            f"{wording.money(result['mitigated'])}.",
        ),
        TraceStep(SECTION, f"{start_ups} {ancillary}"),
    ]


def _settled(result: dict[str, Any]) -> list[TraceStep]:
    money = wording.money
    steps = [f"The settlement system gives {money(result['as_bid'])} as bid."]
    if result["mitigated"] == result["as_bid"]:
        steps.append("No bid that lowers it is left to be mitigated.")
    elif result["restored"]:
        steps.append(
            f"Its figure at default bids is changed by our estimate of the relief granted, "
            f"{money(result['restored'])}, to {money(result['mitigated'])}."
        )
    else:
        steps.append(f"At default bids it gives {money(result['mitigated'])}.")
    return [TraceStep("23.3.2.2.1", " ".join(steps))]


@finding_kind(DAY_AHEAD_KIND, "Day-ahead guarantee impact", SECTION, TEMPLATE)
@finding_kind(KIND, "Guarantee payment impact", SECTION, TEMPLATE)
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    test = GuaranteeTest.read(finding.run.tables, Market(finding.market)).of_resource(
        finding.resource_id or ""
    )
    return {"evidence": guarantee_evidence(test, finding.run.parameters, query.get("bid", ""))}
