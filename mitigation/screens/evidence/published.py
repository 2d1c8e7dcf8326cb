"""What NYISO's other files show beside a conduct test. They are read as held now, and enter no test."""

from typing import Any

from mitigation.market import ancillary, generators
from mitigation.rules.terms import Component, Market
from mitigation.screens.models import Finding


def beside(finding: Finding, hours: list[dict[str, Any]]) -> dict[str, Any]:
    component, resource = Component(finding.component), finding.resource
    if resource and component in generators.IN_COMMITMENT_DATA:
        return {"commitment": generators.commitment_ranges(resource.pk)}
    if resource and component in ancillary.PRICED_AS:
        prices = ancillary.clearing_prices(finding.run.market_day, resource.zone, component)
        failing = [row | {"clearing": prices.get(row["hour"])} for row in hours if row["fails"]]
        return {
            "is_ancillary": True,
            "cleared": failing if prices else [],
            "is_own_market": finding.market == Market.DA,
        }
    return {}
