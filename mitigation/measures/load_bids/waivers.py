"""Waiving the premium for unexpected system conditions (23.4.4.3.3), on request or of the ISO's own accord."""

from typing import Any

from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.measures.load_bids import premiums, settling
from mitigation.measures.models.load_bids import LoadBidCase, PremiumWaiver

Status = PremiumWaiver.Status


def ask(case: LoadBidCase, user: User, **hours: Any) -> Entry:
    waiver = case.measure.waivers.create(status=Status.ASKED, **hours)
    notices.tell_iso(case, "a waiver is asked for", f"{case.party} asks the ISO to waive premiums.")
    return Entry(f"Waiver asked for: {waiver}", Audience.PARTY, waiver.conditions)


def was_asked(case: LoadBidCase, user: User) -> str | None:
    return None if PremiumWaiver.objects.asked().filter(measure__case=case).exists() else "None is asked for."


def answer(case: LoadBidCase, user: User, waiver: PremiumWaiver, status: str, reason: str) -> Entry:
    waiver.status = status
    waiver.save()
    if status == Status.GRANTED:
        return _granted(case, user, waiver, reason)
    notices.tell_party(case, "waiver refused", "The ISO has answered your request for a waiver.")
    return Entry(f"Waiver refused: {waiver}", Audience.PARTY, reason)


def waive(case: LoadBidCase, user: User, **hours: Any) -> Entry:
    waiver = case.measure.waivers.create(status=Status.GRANTED, **hours)
    return _granted(case, user, waiver, waiver.conditions)


def was_granted(case: LoadBidCase, user: User) -> str | None:
    return None if PremiumWaiver.objects.granted().filter(measure__case=case).exists() else "None is granted."


def take_back(case: LoadBidCase, user: User, waiver: PremiumWaiver, reason: str) -> Entry:
    waiver.status = Status.TAKEN_BACK
    waiver.save()
    notices.tell_party(case, "waiver taken back", "The ISO has taken back a waiver, and may bill its hours.")
    return Entry(f"Waiver taken back: {waiver}", Audience.PARTY, reason)


def _granted(case: LoadBidCase, user: User, waiver: PremiumWaiver, text: str) -> Entry:
    touched = premiums.days(case.measure, waiver.days[0], waiver.days[-1])
    overbilled = [day for day in touched if day.change < 0]
    settling.record_settlements(case, user, overbilled, "Hours were waived for unexpected system conditions.")
    notices.tell_party(
        case, "premiums waived", "The ISO has waived premiums for unexpected system conditions."
    )
    return Entry(f"Premiums waived: {waiver}", Audience.PARTY, text)
