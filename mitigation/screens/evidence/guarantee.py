"""One resource's real-time guarantee test."""

from dataclasses import dataclass
from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.rules import wording
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.guarantee_impact import SECTION, explain_impact
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Commitment, Component
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, divide_rounded
from mitigation.screens.engine.guarantee import KIND, GuaranteeTest
from mitigation.screens.evidence.bids import BidEvidence, bid_evidence, level_bands
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding

AMOUNTS = ["energy_as_bid", "min_gen_as_bid", "energy_at_default", "min_gen_at_default", "revenue"]


@dataclass(frozen=True)
class GuaranteeEvidence:
    hours: list[dict[str, Any]]
    totals: dict[str, int]
    trace: list[TraceStep]
    bids: list[BidEvidence]
    levels: list[dict[str, Any]]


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
    )


def explain(test: GuaranteeTest, parameters: Parameters) -> list[TraceStep]:
    """It rests on the party's own resources alone, so the party may read all of it."""
    result, money = test.impact.row(0, named=True), wording.money
    tested_with = (
        "The resource is tested alone."
        if result["resources_in_total"] == 1
        else f"It is tested in a total of {result['resources_in_total']} of the Market Party's resources: "
        f"{money(result['total_as_bid'])} as bid and {money(result['total_mitigated'])} at default bids."
    )
    conclusion = (
        f"The adjustment is {money(result['as_bid'])} − {money(result['mitigated'])} = {money(result['adjustment'])}."
        if result["adjustment"]
        else "The guarantee is paid as bid."
    )
    return [
        TraceStep(
            "23.4.2.2.1",
            f"Over {wording.count(test.costs.height, 'hour')} scheduled above the day-ahead schedule, bid cost less "
            f"LBMP revenue, not below zero, is {money(result['as_bid'])} as bid. With default bids in place of "
            f"those that failed, it is {money(result['mitigated'])}.",
        ),
        TraceStep(SECTION, "Start-ups and ancillary revenue were not imported, and count as none."),
        TraceStep(SECTION, tested_with),
        *explain_impact(
            result["total_as_bid"],
            result["total_mitigated"],
            result["threshold"],
            result["constrained_area"],
            parameters,
        ),
        TraceStep("23.3.3.3.1.1", conclusion),
    ]


@finding_kind(KIND, "Guarantee payment impact", SECTION)
def of_finding(finding: Finding, query: QueryDict) -> dict[str, Any]:
    test = GuaranteeTest.read(finding.run.tables).of_resource(finding.resource_id or "")
    return {"evidence": guarantee_evidence(test, finding.run.parameters, query.get("bid", ""))}
