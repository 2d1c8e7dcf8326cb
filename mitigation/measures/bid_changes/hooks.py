"""What real-time bid changes add to the daily screen, the register and the transfer of a resource."""

from collections.abc import Iterator
from datetime import datetime
from typing import Any

from django.db.models.signals import post_save
from django.dispatch import receiver

from mitigation.accounts.models import Affiliation, User
from mitigation.jobs.services import enqueue
from mitigation.market.models import Ownership
from mitigation.market.panels import TRANSFER_FORMS
from mitigation.measures.bid_changes import (
    afterwards,
    binding,
    breaches,
    inputs,
    record,
    revoking,
    screen,
    transfers,
)
from mitigation.measures.bid_changes.tasks import TELL_NEWLY_BOUND
from mitigation.measures.bid_changes.views import cases
from mitigation.measures.in_force.breaches import breach_action
from mitigation.measures.in_force.registry import Measure, measure_source
from mitigation.measures.models.bid_changes import Revocation
from mitigation.rules.market_time import eastern_date
from mitigation.sanctions.billing.signals import credited
from mitigation.sanctions.penalties.filling import VIRTUAL_POSITIONS
from mitigation.screens.engine import STAGES
from mitigation.screens.inputs import RECORDS, Record
from mitigation.screens.models import Run
from mitigation.screens.panels import FINDING_ACTIONS

REVOCATION = "revocation"

STAGES.extend([screen.stage, breaches.increases, breaches.virtual_bids])
RECORDS.update(
    revoked_hours=Record("revocations", inputs.revoked_hours),
    day_ahead_default_bids=Record("day-ahead default bids", inputs.day_ahead_default_bids),
    controllable_lines=Record("Internal Controllable Lines", inputs.controllable_lines),
)
FINDING_ACTIONS.extend([cases.finding_action, breach_action(breaches.INCREASES, breaches.VIRTUAL_BIDS)])
TRANSFER_FORMS.append(transfers.transfer_form)
VIRTUAL_POSITIONS.append(record.failing_positions)
post_save.connect(afterwards.on_screen, Run)
credited.connect(afterwards.on_credit)


@measure_source(REVOCATION, "Revocation", "23.4.7.3")
def revocations(user: User, since: datetime | None) -> Iterator[Measure]:
    rows, affiliations = Revocation.objects.visible_to(user).with_details(), binding.affiliations()
    for revocation in rows.filter(last_day__gte=eastern_date(since)) if since else rows:
        for bound in binding.bindings_shown(revocation, user, affiliations):
            yield Measure(
                REVOCATION,
                "No real-time bid above the day-ahead one, on MW scheduled day-ahead."
                if revocation.resource
                else "No Virtual Bids.",
                revocation.get_absolute_url(),
                party=bound.party,
                starts_at=bound.starts_at,
                end=bound.end,
                resource=revocation.resource,
                zones=tuple(revocation.zones),
                details={"revoked": revocation.kind},
            )


@receiver(post_save, sender=Ownership)
@receiver(post_save, sender=Affiliation)
def tell_newly_bound(**_: Any) -> None:
    """By a job, which sees the entries only once a replacement or an import is whole."""
    if revoking.unended():
        enqueue(TELL_NEWLY_BOUND, "Tell the parties that a revocation now binds")
