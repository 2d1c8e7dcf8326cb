"""Asking for Data and answering (23.3.3.3.1.5 and 23.3.3.3.1.6.3)."""

from datetime import date

from django.utils import timezone

from mitigation.accounts.models import MarketParty, User
from mitigation.cases.models import Audience, Case, DataItem
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.rules import wording
from mitigation.rules.consultation import has_ended

Status = DataItem.Status


def is_outstanding(case: Case, user: User) -> str | None:
    return None if case.data_items.outstanding().exists() else "No Data is outstanding."


def time_to_answer(case: Case) -> str | None:
    """Nothing is decided against a Market Party while its time to answer any of the ISO's questions runs."""
    dates = [item.wanted_by for item in case.data_items.outstanding() if item.wanted_by]
    if dates and not has_ended(max(dates), timezone.now()):
        return f"The Market Party has until the end of {wording.weekday(max(dates))} to answer."
    return None


def can_be_told(party: MarketParty) -> str | None:
    if notices.party_addresses(party):
        return None
    return f"{party} has no user and no notice address, so it cannot be given notice. An administrator can add one."


def ask(case: Case, user: User, description: str, wanted_by: date | None) -> Entry:
    case.data_items.create(
        description=description, asked_by_iso=True, wanted_by=wanted_by, status=Status.ASKED
    )
    by = f", by {wording.day(wanted_by)}" if wanted_by else ""
    notices.tell_party(case, "the ISO asks for Data", f"The ISO asks you for Data in this case{by}.")
    return Entry(f"The ISO asked for Data{by}", Audience.PARTY, description)


def promise(case: Case, user: User, description: str, expected_on: date) -> Entry:
    case.data_items.create(
        description=description, asked_by_iso=False, expected_on=expected_on, status=Status.PROMISED
    )
    return Entry(f"More Data will follow by {wording.day(expected_on)}", Audience.PARTY, description)


def answer(
    case: Case,
    user: User,
    item: DataItem,
    status: str,
    text: str,
    documents: list[StoredFile],
    expected_on: date | None,
) -> Entry:
    """The party's answer. An analyst may enter one that came by letter or e-mail."""
    item.status = status
    if status == Status.PROMISED and expected_on:
        item.expected_on = expected_on
        summary = f"Data will follow by {wording.day(expected_on)}"
    else:
        summary = "Data provided" if status == Status.PROVIDED else "Data will not be provided"
    item.save()
    if user.is_party:
        notices.tell_iso(case, "answer on Data", f"{case.party} answered: {summary}.")
    else:
        summary += " (entered by the ISO)"
    about = wording.clipped(item.description, 200)
    return Entry(f"{summary}: {about}", Audience.PARTY, text, documents, is_data=status == Status.PROVIDED)
