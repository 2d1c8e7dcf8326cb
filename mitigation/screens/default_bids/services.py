"""Imposing and ending default bids."""

from datetime import date, datetime
from typing import Any

from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases.models import Case
from mitigation.cases.services import notices
from mitigation.cases.services.steps import lock_parties
from mitigation.registers.services import withdraw
from mitigation.rules import wording
from mitigation.rules.bids import hours_in_words
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import HOUR, end_of
from mitigation.screens.default_bids.obstacles import (
    attempt_for,
    automated_rows,
    obstacle,
    obstacle_to_imposing,
)
from mitigation.screens.engine import automated
from mitigation.screens.models import CommissionOrder, DefaultBid, Finding, Handling
from mitigation.screens.services.findings import dispose


@transaction.atomic
def impose(
    finding: Finding,
    by: User,
    *,
    manner: str,
    starts_at: datetime,
    last_day: date,
    reason: str,
    order: CommissionOrder | None = None,
    case: Case | None = None,
) -> DefaultBid:
    """A default bid on the finding's component, after an attempt to consult."""
    lock_parties([finding.party_id])
    if finding.kind == automated.KIND:
        raise Refusal("The automated procedure sets its own hours.")
    if why := obstacle_to_imposing(finding, starts_at, last_day, order):
        raise Refusal(why)
    expires_at = end_of(last_day)
    terms = {"manner": manner, "starts_at": starts_at, "expires_at": expires_at, "order": order, "case": case}
    return _record(finding, by, reason, attempt=attempt_for(finding), **terms)


def recorded_for(finding: Finding) -> DefaultBid | None:
    """From whichever screen of the day gave the same figures."""
    return DefaultBid.objects.filter(finding__key=finding.key, finding__figures=finding.figures).first()


@transaction.atomic
def record_automated(finding: Finding, by: User) -> DefaultBid:
    """Put the automated procedure's result on the record and tell the Market Party. It happens once."""
    lock_parties([finding.party_id])
    if earlier := recorded_for(finding):
        return earlier
    if finding.kind != automated.KIND:
        raise Refusal("The automated procedure did not make this finding.")
    if why := obstacle(finding):
        raise Refusal(why)
    hours = automated_rows(finding)["hour"].sort().to_list()
    return _record(
        finding,
        by,
        f"Applied by the automated procedure to the hours beginning {hours_in_words(hours)}.",
        manner=DefaultBid.Manner.SUBSTITUTED,
        starts_at=hours[0],
        expires_at=hours[-1] + HOUR,
        automated_hours=[hour.isoformat() for hour in hours],
    )


@transaction.atomic
def end_early(default_bid: DefaultBid, by: User, reason: str) -> None:
    """23.4.8: the ISO may set an earlier end."""
    withdraw(default_bid, by, reason)
    tell_party(
        default_bid, "Default bid ended", f"The ISO ended it on {wording.moment(default_bid.ends_at)}."
    )


def tell_party(default_bid: DefaultBid, subject: str, text: str) -> None:
    """An e-mail carries no bid or level: those stay in the portal."""
    party, path = default_bid.party, default_bid.get_absolute_url()
    for address in notices.party_addresses(party):
        notices.write(address, f"{subject}: {default_bid.resource}", f"{default_bid}.\n{text}", path, party)


def _record(finding: Finding, by: User, reason: str, **terms: Any) -> DefaultBid:
    default_bid = DefaultBid.objects.create(
        party=finding.party,
        resource_id=finding.resource_id or "",
        market=finding.market,
        component=finding.component,
        finding=finding,
        conduct_on=finding.run.market_day,
        reason=reason,
        entered_by=by,
        **terms,
    )
    period = f"from {wording.moment(default_bid.starts_at)} until {wording.moment(default_bid.expires_at)}"
    tell_party(default_bid, "Default bid imposed", f"{default_bid.get_manner_display()}, {period}.")
    dispose(finding, Handling.ACTED_ON, f"Default bid imposed, {period}.", by, default_bid.get_absolute_url())
    return default_bid
