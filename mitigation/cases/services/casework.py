"""Assigning a case, commenting on it, and withdrawing it."""

from mitigation.accounts.models import User
from mitigation.cases.models import Audience, Case
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile


def is_unassigned(case: Case, user: User) -> str | None:
    return f"The case is assigned to {case.assignee}." if case.assignee else None


def take(case: Case, user: User) -> Entry:
    return assign(case, user, user)


def assign(case: Case, user: User, assignee: User) -> Entry:
    case.assignee = assignee
    if assignee != user:
        notices.tell_users([assignee], case, "assigned to you", f"{user} assigned this case to you.")
    return Entry(f"Assigned to {assignee}", Audience.MMU)


def comment(case: Case, user: User, audience: str, text: str, documents: list[StoredFile]) -> Entry:
    if not user.is_iso:
        notices.tell_iso(case, "new comment", f"{user} added to this case.")
    elif audience == Audience.PARTY:
        notices.tell_party(case, "message from the ISO", "The ISO added a message to your case.")
    return Entry("Comment" if text else "Documents added", audience, text, documents, is_data=user.is_party)


def withdraw(case: Case, user: User, reason: str) -> Entry:
    notices.tell_iso(case, "withdrawn", f"{case.party} withdrew its request.")
    return Entry("Request withdrawn", Audience.PARTY, reason)
