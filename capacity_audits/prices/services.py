"""An audit's price test."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.db import transaction

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.prices import PriceEffect, PriceTest
from capacity_audits.prices.auctions import Missing, price_effect
from capacity_audits.prices.held import Held
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_effect import first_auction_without, month_name
from mitigation.rules.capacity_penalty import the_test
from mitigation.tariff.services import parameters_on


def price_effects(audit: CapacityAudit, months: Sequence[date]) -> list[PriceEffect]:
    """A month that lacks data stops the whole test, because the penalty starts with the first that meets it."""
    held, effects, needs = Held(months), [], []
    for month in months:
        was_in_auction = month < first_auction_without(audit.out_from)
        try:
            effects.append(
                price_effect(held, audit.resource, audit.ucap_kw, month, was_in_auction=was_in_auction)
            )
        except Missing as missing:
            needs += missing.needs
    if needs:
        raise Missing(list(dict.fromkeys(needs)))
    return effects


def record_test(audit: CapacityAudit, user: User, effects: list[PriceEffect]) -> Entry:
    first_met = next((effect.month for effect in effects if effect.met_in), None)
    test = audit.price_tests.create(
        withheld_kw=audit.ucap_kw,
        test=the_test(parameters_on(first_met or effects[-1].month)),
        first_met=first_met,
        stored=[effect.model_dump(mode="json") for effect in effects],
        run_by=user,
    )
    return Entry(
        f"Price test run: {'met' if first_met else 'not met'}", Audience.MMU, verdict(test), is_data=True
    )


def verdict(test: PriceTest) -> str:
    lead = f"Withholding {wording.megawatts(test.withheld_kw)} MW of UCAP"
    if met := next((month for month in test.months if month.met_in), None):
        return (
            f"{lead} raises the price by {test.test}, first in the auction for {month_name(met.month)} "
            f"({wording.series(met.met_in)})."
        )
    return f"{lead} does not raise the price by {test.test} in any auction tested."


def why_not_current(audit: CapacityAudit) -> str | None:
    """Why the audit has no price test that a finding could rest on."""
    test = audit.price_tests.first()
    if test is None:
        return "The price test has not been run."
    try:
        effects = price_effects(audit, [month.month for month in test.months])
    except Missing:
        effects = []
    if effects != test.months or effects[0].month > first_auction_without(audit.out_from):
        return "The capacity, auction data or thresholds have changed since the price test. Run it again."
    return None


@transaction.atomic
def remove(row: Any, by: User) -> None:
    """Its history stays, as does its copy in every calculation that read it."""
    row._history_user = by
    row.delete()
