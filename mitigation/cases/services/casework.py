"""Assigning a case, commenting on it, questions from the MMU, and withdrawing it."""

from dataclasses import replace

from mitigation.accounts.models import User
from mitigation.accounts.roles import MMU
from mitigation.cases.models import Audience, Case, Event
from mitigation.cases.services import notices
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile


def is_unassigned(case: Case, user: User) -> str | None:
    return f"The case is assigned to {case.handler}." if case.handler else None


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
    elif audience == Audience.MMU:
        notices.tell_role(MMU, case, "message from the ISO", "The ISO added a message for the MMU.")
    return Entry("Comment" if text else "Documents added", audience, text, documents, is_data=user.is_party)


def reply(
    case: Case, user: User, reply_to: Event, audience: str, text: str, documents: list[StoredFile]
) -> Entry:
    return replace(comment(case, user, audience, text, documents), summary="Reply", reply_to=reply_to)


def ask_iso(case: Case, user: User, question: str) -> Entry:
    notices.tell_iso(case, "the MMU asks for more", "The MMU has asked the ISO for more in this case.")
    return Entry("The MMU asked for more", Audience.MMU, question)


def has_question(case: Case, user: User) -> str | None:
    return None if case.events.open_questions().exists() else "No question from the MMU awaits an answer."


def mmu_is_answered(case: Case, user: User) -> str | None:
    """An MMU that is waiting for the ISO is not silent."""
    return "The MMU has asked for more. Answer it first." if case.events.open_questions().exists() else None


def answer_mmu(case: Case, user: User, question: Event, text: str, documents: list[StoredFile]) -> Entry:
    notices.tell_role(MMU, case, "the ISO has answered", "The ISO has answered the MMU's question.")
    return Entry("The ISO answered the MMU", Audience.MMU, text, documents, reply_to=question)


def withdraw(case: Case, user: User, reason: str) -> Entry:
    notices.tell_iso(case, "withdrawn", f"{case.party} withdrew its request.")
    return Entry("Request withdrawn", Audience.PARTY, reason)
