"""A determination's way from draft, through the MMU, to a supervisor (23.3.3.1 and 23.3.3.3.1.6.2)."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from django.utils import timezone

from mitigation.accounts.models import User
from mitigation.accounts.roles import MMU, SUPERVISORS
from mitigation.cases import letters
from mitigation.cases.models import Actor, Audience, Case, Determination, Document, Event, Review
from mitigation.cases.services import deadlines, notices
from mitigation.cases.services.timeline import Entry
from mitigation.jobs.services import enqueue
from mitigation.rules import consultation, wording
from mitigation.rules.errors import Refusal
from mitigation.tariff.services import business_calendar, parameters_on

ROUTE_TO_MMU = "cases.route_to_mmu"


def current(case: Case) -> Determination:
    return case.determinations.select_related("review__deadline").latest("version")


def save_version(
    case: Case,
    user: User,
    *,
    cited_events: Iterable[Event],
    cited_documents: Iterable[Document],
    **content: Any,
) -> Entry:
    previous = case.latest_determination()
    _end_review(case)
    version = previous.version + 1 if previous else 1
    determination = case.determinations.create(version=version, author=user, **content)
    determination.cited_events.set(cited_events)
    determination.cited_documents.set(cited_documents)
    case.assignee = case.assignee or user
    return Entry(f"Preliminary determination drafted, version {version}")


def send(case: Case, user: User) -> Entry:
    if not User.objects.filter(role__in=MMU, is_active=True).exists():
        raise Refusal("There is no MMU reviewer to send it to. Ask an administrator to add one.")
    determination = current(case)
    Review.objects.create(determination=determination)
    enqueue(ROUTE_TO_MMU, f"Route {case.number} to the MMU", by=user, case_id=case.pk)
    return Entry(f"Version {determination.version} sent for MMU review")


def route(case: Case, user: None) -> Entry:
    determination, today = current(case), timezone.localdate()
    decide_by = case.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO, due_on__gte=today).first()
    period = consultation.mmu_review_period(
        today, decide_by.due_on if decide_by else None, business_calendar(), parameters_on(today)
    )
    review, clock = determination.review, consultation.MMU_REVIEW
    review.routed_at = timezone.now()
    review.deadline = deadlines.set_deadline(
        replace(clock, section=case.workflow.review_section or clock.section),
        period,
        Actor.MMU,
        case=case,
        party=case.party,
        subject=f"Version {determination.version}",
        audience=Audience.MMU,
    )
    review.save()
    due = wording.weekday(period.ends_on)
    notices.tell_role(
        MMU, case, "determination to review", f"A preliminary determination awaits your review by {due}."
    )
    return Entry(f"Version {determination.version} given to the MMU, for review by {due}", Audience.MMU)


def recommend(case: Case, user: User, recommendation: str, comment: str) -> Entry:
    review = current(case).review
    review.reviewer, review.reviewed_at = user, timezone.now()
    review.recommendation, review.comment = recommendation, comment
    # A response to an earlier recommendation stays on the timeline, but does not answer this one.
    review.responder, review.responded_at, review.response = None, None, ""
    review.save()
    deadlines.meet(filter(None, [review.deadline]))
    notices.tell_iso(case, "reviewed by the MMU", "The MMU has reviewed the preliminary determination.")
    verdict = review.get_recommendation_display().lower()
    return Entry(
        f"The MMU reviewed version {review.determination.version} and {verdict}", Audience.MMU, comment
    )


def respond(case: Case, user: User, response: str) -> Entry:
    review = current(case).review
    review.responder, review.responded_at, review.response = user, timezone.now(), response
    review.save()
    notices.tell_role(SUPERVISORS, case, "decision to approve", "A decision awaits a supervisor's approval.")
    return Entry(
        f"The ISO responded to the review of version {review.determination.version}", Audience.MMU, response
    )


def review_date_has_passed(case: Case, user: User) -> str | None:
    deadline = current(case).review.deadline
    if deadline and not deadline.has_ended:
        return f"The MMU has until the end of {wording.weekday(deadline.due_on)}."
    return None


def record_silence(case: Case, user: User) -> Entry:
    review = current(case).review
    review.silence_recorded_at = timezone.now()
    review.save()
    _end_review(case)
    return Entry(
        f"The review date for version {review.determination.version} passed in silence", Audience.MMU
    )


def send_back(case: Case, user: User, reason: str) -> Entry:
    notices.tell_iso(case, "returned for changes", f"{user} returned the determination for changes.")
    return Entry(f"Version {current(case).version} returned for changes", Audience.ISO, reason)


def reopen(case: Case, user: None, cause: str) -> Entry:
    _end_review(case)
    notices.tell_iso(case, "to be drafted again", f"The determination has to be drafted again: {cause}.")
    return Entry(f"The determination has to be drafted again: {cause}", Audience.MMU)


def is_anothers_draft(case: Case, user: User) -> str | None:
    return (
        "You drafted this version, so another supervisor must approve it."
        if current(case).author == user
        else None
    )


def review_was_considered(case: Case, user: User) -> str | None:
    review = getattr(current(case), "review", None)
    if review and review.routed_at and review.is_considered:
        return None
    return "The ISO's response to the MMU's review of this version has not been recorded."


def issue_decision(case: Case, user: User) -> Entry:
    """The last part of any approval: the letter, the e-mail, and the ISO's deadlines met."""
    determination = current(case)
    assert case.workflow.letter, "a reviewed case type declares its letter"
    letter = case.workflow.letter(case, determination, user)
    case.outcome = determination.outcome
    deadlines.meet(case.deadlines.unmet().filter(owed_by__in=deadlines.THE_ISO))
    notices.tell_party(
        case, "decision", "The ISO has decided this case. The decision letter is in the portal."
    )
    return letters.issue_decision(letter, "decision", determination.outcome)


def _end_review(case: Case) -> None:
    deadlines.drop(case.deadlines.unmet().filter(owed_by=Actor.MMU))
