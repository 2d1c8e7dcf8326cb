"""Telling a Market Party what was posted while it had no notice address."""

from django.db import transaction
from django.urls import reverse

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Deadline
from mitigation.cases.services import notices
from mitigation.cases.services.steps import lock_parties
from mitigation.rules import wording
from mitigation.screens.models import LateNotice


@transaction.atomic
def send(party: MarketParty) -> None:
    """One e-mail for all that it may still ask about. No notice was owed, and this one extends nothing
    (23.3.3.3.1.2.2, 23.3.3.3.1.3.2)."""
    lock_parties([party.pk])
    untold = (
        party.postings.current()
        .filter(notice=None, late=None, request_deadline__in=Deadline.objects.filter(party=party).pending())
        .exclude(adjustment=0)
    )
    if not (posted := list(untold.select_related("request_deadline"))):
        return
    periods = sorted({(posting.market_day, posting.request_deadline.due_on) for posting in posted})
    lines = [
        f"Real-time guarantee payment results were posted for {party} while it had no notice address.",
        "A Consultation Request must reach the ISO by the end of the day shown, Eastern time.",
        *(f"Results for {wording.day(day)}: {wording.weekday(due)}" for day, due in periods),
    ]
    subject = "Guarantee payment results posted earlier"
    notice = notices.write(party.notice_email, subject, "\n".join(lines), reverse("screens:postings"), party)
    LateNotice.objects.bulk_create(LateNotice(posting=posting, notice=notice) for posting in posted)
