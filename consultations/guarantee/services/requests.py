"""Taking in a Consultation Request (23.3.3.3.1.3 to 23.3.3.3.1.5)."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime

from django.core.exceptions import PermissionDenied
from django.db import transaction

from consultations.guarantee import letters
from consultations.guarantee.services import claims, results
from consultations.models import ConsultedResult, GuaranteeConsultation
from consultations.models.guarantee import REQUEST
from mitigation.accounts.models import MarketParty, User
from mitigation.cases.letters import issue
from mitigation.cases.models import Audience, Channel, Event
from mitigation.cases.services import casework, data, deadlines, notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS, DECIDED, REJECTED
from mitigation.cases.transitions import REOPEN
from mitigation.cases.uploads import StoredFile
from mitigation.rules import bids, consultation, wording
from mitigation.rules.consultation import Admission
from mitigation.rules.errors import Refusal
from mitigation.rules.trace import TraceStep
from mitigation.screens.models import Posting
from mitigation.tariff.services import business_calendar

# The codes of the bids asked about, by posting.
Asked = dict[Posting, list[str]]


@dataclass(frozen=True)
class ConsultationRequest:
    party: MarketParty
    asked: Asked
    received_at: datetime
    channel: str = Channel.PORTAL
    explanation: str = ""
    documents: Sequence[StoredFile] = ()
    to_follow: Sequence[tuple[str, date]] = ()
    costs: Sequence[claims.Claim] = ()
    submission: str = ""


def judge(posting: Posting, received_at: datetime) -> tuple[Admission, TraceStep]:
    """By the postings that had been made, and the consultations completed, when the request was received."""
    made = list(posting.revisions().filter(posted_at__lte=received_at))
    if not made:
        raise Refusal(f"The result for {posting} had not been posted on {wording.moment(received_at)}.")
    starter = consultation.clock_starter(made)
    completed = results.consultations_on(posting).filter(
        consultation__state=DECIDED.code,
        consultation__closed_at__lte=received_at,
        posting__revision__gte=starter.revision,
    )
    period = starter.request_deadline.count
    admission = consultation.admit(received_at, period.ends_on, consulted=completed.exists())
    return admission, consultation.explain_admission(admission, received_at, period, business_calendar())


@transaction.atomic
def file_request(request: ConsultationRequest, by: User) -> list[Event]:
    """The receipts: one for each case that the request opened, joined, or was rejected in."""
    if not (by.is_iso or (by.is_party and request.party.pk in by.party_ids)):
        raise PermissionDenied
    steps.lock_parties([request.party.pk])
    if request.submission and (earlier := Event.objects.filter(step=REQUEST, submission=request.submission)):
        return list(earlier)

    by_case: dict[GuaranteeConsultation | None, Asked] = defaultdict(dict)
    rejected: Asked = {}
    reasons = []
    for posting, codes in request.asked.items():
        current = posting.revisions().latest("revision")
        admission, reason = judge(current, request.received_at)
        if admission is Admission.ACCEPTED:
            by_case[_open_case_for(current)][current] = codes
        else:
            rejected[current] = codes
            reasons.append(f"{current}: {reason.text} (Section {reason.section})")

    receipts = [_accept(replace(request, asked=asked), case, by) for case, asked in by_case.items()]
    return receipts + ([_reject(replace(request, asked=rejected), reasons, by)] if rejected else [])


def withdraw(case: GuaranteeConsultation, user: User, reason: str) -> Entry:
    """The request can be made again while its period runs, so that period is shown and reminded of again."""
    for result in case.consulted():
        period = result.posting.request_deadline
        if result.posting.adjustment and not period.has_ended:
            period.met_at = None
            period.save()
    return casework.withdraw(case, user, reason)


def _open_case_for(posting: Posting) -> GuaranteeConsultation | None:
    """A request for further bids joins the open case on that market day, since the day is tested as one."""
    if same_result := results.under_consultation(posting):
        return same_result.consultation
    same_day = ConsultedResult.objects.filter(
        posting__party=posting.party_id, posting__market_day=posting.market_day, consultation__closed_at=None
    ).exclude(consultation__results__posting__in=posting.revisions())
    return next((result.consultation for result in same_day if not result.has_lapsed), None)


def _new_case(request: ConsultationRequest) -> GuaranteeConsultation:
    return GuaranteeConsultation(
        party=request.party,
        title=results.title_for(list(request.asked)),
        received_at=request.received_at,
        channel=request.channel,
    )


def _accept(request: ConsultationRequest, joined: GuaranteeConsultation | None, by: User) -> Event:
    case = joined or steps.open_case(_new_case(request), ANALYSIS)
    widened = [_take_in(case, posting, codes) for posting, codes in request.asked.items()]
    deadlines.meet([posting.request_deadline for posting in request.asked], request.received_at)
    receipt = _record(
        case, request, "Further request received" if joined else "Consultation Request received", by
    )
    for description, expected_on in request.to_follow:
        timeline.record(case, by, "promise-data", data.promise(case, by, description, expected_on))
    case.title = results.title_for([result.posting for result in case.consulted()])
    steps.settle_turn(case)
    claimed = _record_claims(case, request, by)
    if any(widened) or claimed:
        further = "costs" if claimed else "bids"
        steps.take_system_step(case, REOPEN, cause=f"the request now covers further {further}")
    received = wording.moment(request.received_at)
    notices.tell_party(case, "request received", f"The ISO received your Consultation Request on {received}.")
    notices.tell_iso(case, "request received", f"{case.party} has asked for consultation.")
    return receipt


def _take_in(case: GuaranteeConsultation, posting: Posting, codes: list[str]) -> bool:
    """Whether this adds any bid to the case."""
    result = results.under_consultation(posting) or ConsultedResult(
        consultation=case, posting=posting, bids=[], deadline=results.decision_deadline(case, posting)
    )
    further = set(codes) - set(result.bids)
    result.bids = sorted({*result.bids, *further})
    result.save()
    return bool(further)


def _reject(request: ConsultationRequest, reasons: list[str], by: User) -> Event:
    case = _new_case(request)
    case.rejection = "\n\n".join(reasons)
    steps.open_case(case, REJECTED)
    for posting, codes in request.asked.items():
        case.results.create(posting=posting, bids=codes)
    receipt = _record(case, request, "Consultation Request received", by)
    _record_claims(case, request, by)
    letter = issue(letters.rejection(case), "rejection")
    timeline.record(case, None, "reject", Entry("Request rejected", Audience.PARTY, case.rejection, [letter]))
    notices.tell_party(
        case, "request rejected", "Your Consultation Request was rejected. The portal gives the reason."
    )
    return receipt


def _record_claims(case: GuaranteeConsultation, request: ConsultationRequest, by: User) -> bool:
    """Each claim goes where its posting went. Whether any came to this case."""
    made = [
        (result, claim)
        for result in case.consulted()
        for claim in request.costs
        if claim.is_on(result.posting) and any(map(claim.is_on, request.asked))
    ]
    for result, claim in made:
        claims.record(result, claim, request.received_at, by)
    return bool(made)


def _enclosed(request: ConsultationRequest) -> list[str]:
    """For the receipt, which is the party's proof of what it sent."""
    costs = [claim for claim in request.costs if any(map(claim.is_on, request.asked))]
    files = [*request.documents, *(proof for claim in costs for proof in claim.documents)]
    lines = []
    if costs:
        lines.append(f"Extraordinary costs claimed: {wording.money(sum(claim.amount for claim in costs))}.")
    if files:
        lines.append(f"Documents: {', '.join(file.name for file in files)}")
    return lines


def _record(case: GuaranteeConsultation, request: ConsultationRequest, summary: str, by: User) -> Event:
    how = (
        "through the portal"
        if request.channel == Channel.PORTAL
        else f"by {Channel(request.channel).label.lower()}"
    )
    asked = [f"{posting}: {bids.in_words(codes)}" for posting, codes in request.asked.items()]
    received = f"Received {how} on {wording.moment(request.received_at)}."
    entry = Entry(summary, Audience.PARTY, "\n".join([received, *asked, *_enclosed(request)]))
    receipt = timeline.record(case, by, REQUEST, entry, request.submission)
    if request.explanation or request.documents:
        support = Entry(
            "Explanation with the request", Audience.PARTY, request.explanation, request.documents, True
        )
        timeline.record(case, by, "explain", support)
    return receipt
