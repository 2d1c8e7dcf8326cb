"""What conduct did to prices and guarantee payments, and what the automated procedure made of it."""

from typing import Any

import polars as pl
from django.http import QueryDict

from mitigation.core import files
from mitigation.market.models import Resource
from mitigation.rules import price_impact
from mitigation.rules.automated_mitigation import Outcome
from mitigation.rules.bid_curves import block_kw
from mitigation.rules.default_bids import IS_ENERGY
from mitigation.rules.fleets import FLEET
from mitigation.rules.impact_frames import Conduct, Product, Source
from mitigation.rules.terms import Component
from mitigation.screens.engine import automated, impact, section_205
from mitigation.screens.engine.guarantee import BID, DAY_AHEAD_KIND
from mitigation.screens.evidence.bids import bid_evidence, level_bands
from mitigation.screens.finding_kinds import finding_kind
from mitigation.screens.models import Finding
from mitigation.screens.services.safeguards import price_estimate_is_backed

_WORDS = {
    "conduct": Conduct,
    "component": Component,
    "source": Source,
    "product": Product,
    "outcome": Outcome,
}
_ABOUT_IMPACT = (impact.KIND, automated.KIND, DAY_AHEAD_KIND)


def impact_rows(finding: Finding) -> pl.DataFrame:
    """The rows of the run's table `impact` that a finding is about. A fleet's finding takes in Affiliates."""
    if finding.resource_id:
        resources = [finding.resource_id]
    elif finding.kind == Conduct.TRANSMISSION_WITHHOLDING:
        resources = [finding.subject]
    else:
        listed = files.read_frame(finding.run.manifest["records"]["resources"])
        fleet = listed.filter((pl.col("party_id") == finding.party_id).any().over(FLEET))
        resources = fleet["resource_id"].to_list()
    rows = finding.run.table("impact").filter(pl.col("resource_id").is_in(resources), market=finding.market)
    if finding.kind not in _ABOUT_IMPACT:
        rows = rows.filter(conduct=finding.kind)
    return rows.filter(component=finding.component) if finding.component else rows


def impact_of(finding: Finding) -> dict[str, Any] | None:
    """For `screens/evidence/impact.html`."""
    rows = impact_rows(finding)
    if rows.is_empty():
        return None
    outcomes = finding.run.table(automated.KIND)
    hours = _in_words(
        rows.join(outcomes, on=BID, how="left").sort("hour", "resource_id", "conduct", "component")
    )
    names = Resource.objects.in_bulk(rows["resource_id"].unique().to_list())
    strongest = max(
        (hour for hour in hours if hour["price_impact"] is not None),
        key=lambda hour: hour["as_bid"] - hour["threshold"],
        default=None,
    )
    on_estimate = rows.filter(impact.IS_ESTIMATE).height > 0
    return {
        "hours": [hour | {"resource": names.get(hour["resource_id"])} for hour in hours],
        "hours_with_impact": rows.filter("impact")["hour"].n_unique(),
        "hours_not_tested": rows.filter(pl.col("impact").is_null())["hour"].n_unique(),
        "is_mixed": rows.n_unique(["conduct", "resource_id", "component"]) > 1,
        "has_outcomes": any(hour["outcome"] for hour in hours),
        "strongest": strongest,
        "trace": price_impact.explain(strongest, finding.run.parameters) if strongest else [],
        "on_estimate": on_estimate,
        "awaits_mmu": on_estimate and not price_estimate_is_backed(),
    }


def _in_words(rows: pl.DataFrame) -> list[dict[str, Any]]:
    return rows.with_columns(
        pl.col(name).replace(dict(terms.choices())).alias(f"{name}_label")
        for name, terms in _WORDS.items()
        if name in rows.columns
    ).to_dicts()


def _own(finding: Finding, table: str) -> pl.DataFrame:
    return finding.run.table(table).filter(resource_id=finding.resource_id, market=finding.market)


def section_205_tables(finding: Finding) -> dict[str, pl.DataFrame]:
    return {part: _own(finding, f"{section_205.KIND}_{part}") for part in ("bids", "prices", "guarantees")}


@finding_kind(impact.KIND, "Price impact", "23.3.2.1", "screens/findings/price_impact.html")
def price_evidence(finding: Finding, query: QueryDict) -> dict[str, Any]:
    """Every finding's page shows its impact. This adds the energy bid, where that is what moved the price."""
    if Component.ENERGY not in impact_rows(finding).filter("price_impact")["component"]:
        return {}
    parameters = finding.run.parameters
    tested, levels = (_own(finding, table).filter(IS_ENERGY) for table in ("conduct", "levels"))
    return {
        "bids": bid_evidence(tested, parameters, query.get("bid", "")),
        "levels": level_bands(levels, block_kw(parameters)),
    }


@finding_kind(
    automated.KIND, "Automated mitigation", "23.3.2.2.3", "screens/findings/automated_mitigation.html"
)
def automated_evidence(finding: Finding, query: QueryDict) -> dict[str, Any]:
    return {"outcomes": _in_words(_own(finding, automated.KIND).filter(component=finding.component))}


@finding_kind(section_205.KIND, "Section 205 threshold", "23.3.2.3", "screens/findings/section_205.html")
def section_205_evidence(finding: Finding, query: QueryDict) -> dict[str, Any]:
    bids, prices, payments = section_205_tables(finding).values()
    return {
        "departing": _in_words(bids),
        "effects": _in_words(
            prices.unique(["conduct", "hour", "product", "location", "at_reference"], maintain_order=True)
        ),
        "payments": payments.to_dicts(),
        "parameters": finding.run.parameters,
    }
