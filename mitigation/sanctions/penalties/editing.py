"""Changing a worksheet, and hearing the Market Party."""

from collections.abc import Sequence
from datetime import date, datetime

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import data, notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.sanctions.penalties import calculating, instances
from mitigation.sanctions.penalties.worksheet import Entered
from mitigation.screens.models import ContactAttempt
from mitigation.screens.services.safeguards import log_attempt


def change(
    case: PenaltyCase,
    user: User,
    entered: Entered,
    what: str,
    reason: str,
    documents: Sequence[StoredFile] = (),
) -> Entry:
    worksheet = calculating.ask_for_calculation(case, entered, user)
    return Entry(f"Worksheet version {worksheet.version}: {what}", Audience.MMU, reason, documents)


def calculate_again(case: PenaltyCase, user: User) -> Entry:
    return change(case, user, case.worksheet.entered, "to be calculated from the present data", "")


def is_calculated(case: PenaltyCase, user: User) -> str | None:
    return None if case.calculation else "The worksheet is still being calculated."


def has_earlier_days(case: PenaltyCase, user: User) -> str | None:
    if case.worksheet.entered.began_on or instances.continuable(case):
        return None
    return "The Market Party has no earlier conduct of this kind in this market."


def consult(case: PenaltyCase, user: User, question: str, wanted_by: date) -> Entry:
    """It counts as an effort to consult only if there is somebody to tell."""
    asked = data.ask(case, user, question, wanted_by)
    case.question = case.data_items.latest("pk")
    if addresses := notices.party_addresses(case.party):
        told = ", ".join(addresses)[:200]
        log_attempt(
            case.party,
            timezone.now(),
            ContactAttempt.Channel.PORTAL,
            told,
            f"Asked in {case}.",
            user,
            case=case,
        )
    return asked


def record_consultation(
    case: PenaltyCase, user: User, attempted_at: datetime, channel: str, contact: str, reason: str
) -> Entry:
    held = log_attempt(case.party, attempted_at, channel, contact, reason, user, was_reached=True, case=case)
    how = f"{held.get_channel_display().lower()}, {wording.moment(attempted_at)}"
    return Entry(f"Market Party consulted: {how}", Audience.MMU, f"With: {contact}.\n{reason}", is_data=True)
