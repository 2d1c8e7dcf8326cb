"""The records that have a history page, what belongs to each, and who may read it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db.models import Model, Q
from django.http import Http404
from django.urls import reverse

from capacity_audits.models import deactivation, prices
from consultations.models import ConsultedResult, CostClaim
from mitigation.accounts.models import MarketParty, Membership, PartyInvitation, User
from mitigation.accounts.roles import ADMINISTRATORS, ISO, ISO_AND_MMU, PARTIES, SIGNED_IN, Roles
from mitigation.cases.models import Case, DataItem, Deadline, Review
from mitigation.desk.history.lines import Line, lines_of
from mitigation.market.models import AreaThreshold, FuelPrice, Resource
from mitigation.measures.models.load_bids import LoadBidMeasure, PremiumWaiver
from mitigation.measures.models.virtual_limits import MarketLimit, VirtualLimit
from mitigation.sanctions.models.penalties import MultiplierFlag
from mitigation.screens.models import Outage, PostingSchedule, TransmissionOperation


@dataclass(frozen=True)
class Part:
    model: Any
    # Names a row, by its fields.
    name: str
    # From the row to the record that it belongs to.
    path: str
    readers: Roles = SIGNED_IN


@dataclass(frozen=True)
class Subject:
    title: str
    model: Any
    name: str
    readers: Roles = ISO_AND_MMU
    parts: tuple[Part, ...] = ()
    # Whether it is a row of a list, which then has a page of all its corrections.
    is_listed: bool = False


def _rows(title: str, model: Any, name: str) -> Subject:
    return Subject(title, model, name, is_listed=True)


_CASE_PARTS = (
    Part(Deadline, "Deadline: {name}", "case"),
    Part(DataItem, "Data: {description}", "case"),
    Part(Review, "MMU review", "determination__case"),
    Part(ConsultedResult, "{posting}", "consultation"),
    Part(CostClaim, "Cost claim: {category}", "result__consultation"),
    Part(deactivation.DateNotice, "Notice received on {received_on}", "case"),
    Part(MultiplierFlag, "Flag on the multiplier", "case"),
)
_PARTY_PARTS = (
    Part(Membership, "User: {user}", "party"),
    Part(PartyInvitation, "Invitation to {email}", "party", PARTIES | ADMINISTRATORS),
)
SUBJECTS = {
    # It shows drafts and what is internal to the ISO. The others have the timeline.
    "case": Subject("Cases", Case, "{number}", ISO, _CASE_PARTS),
    "deadline": Subject("Deadlines", Deadline, "{name}"),
    "party": Subject("Market Parties", MarketParty, "{name}", SIGNED_IN, _PARTY_PARTS),
    "user": Subject("Users", User, "{name}", ADMINISTRATORS, (Part(Membership, "Acts for {party}", "user"),)),
    "resource": Subject("Resources", Resource, "{name}"),
    "load-bid-measure": Subject(
        "Load Bid Measures", LoadBidMeasure, "The measure", parts=(Part(PremiumWaiver, "Waiver", "measure"),)
    ),
    "virtual-limit": Subject("Limits on virtual bids", VirtualLimit, "The limit"),
    "market-limit": Subject("Limits on all virtual bids", MarketLimit, "{number}"),
    "posting-schedule": _rows("Posting schedule", PostingSchedule, "The schedule"),
    "fuel-price": _rows("Fuel prices", FuelPrice, "{fuel_index}, {day}"),
    "area-threshold": _rows("Area thresholds", AreaThreshold, "{area}, {market}, from {effective_from}"),
    "outage": _rows("Outages", Outage, "{resource}, from {start}"),
    "transmission-operation": _rows("Transmission", TransmissionOperation, "{facility}, from {start}"),
    "capacity-demand-curves": _rows("Demand curves", prices.DemandCurve, "{zone}, {month}"),
    "capacity-supply": _rows("Cleared supply", prices.ClearedSupply, "{zone}, {month}"),
    "capacity-offers": _rows("Spot offers", prices.SpotOffer, "{reference}, {month}"),
    "capacity-reruns": _rows("Re-run prices", prices.RerunPrice, "{resource}, {zone}, {month}"),
    "capacity-control": _rows("MW under Control", prices.ControlledCapacity, "{party}, {resource}, {month}"),
    "capacity-load-shares": _rows("Load shares", prices.LoadShare, "{party}, {zone}, {month}"),
}


@dataclass(frozen=True)
class History:
    title: str
    # The record's own page, if it has one.
    url: str
    lines: list[Line]


def history_of(user: User, kind: str, key: str = "") -> History:
    """Of one record, or with no key of all the rows of a list that were corrected or removed."""
    subject = SUBJECTS.get(kind)
    if subject is None or not (key or subject.is_listed):
        raise Http404
    if user.role not in subject.readers:
        raise PermissionDenied
    if not key:
        copies = subject.model.history.select_related("history_user")
        # A row that was only ever imported is accounted for by its import.
        edited = (
            Q()
            if subject.model is PostingSchedule
            else Q(id__in=copies.exclude(history_type="+").values("id"))
        )
        return History(subject.title, "", lines_of((copy, subject.name) for copy in copies.filter(edited)))
    record = _visible(subject, user, key)
    title = subject.title if subject.is_listed else str(record)
    url = record.get_absolute_url() if hasattr(record, "get_absolute_url") else ""
    return History(title, url, lines_of(_copies(subject, record, user)))


def _visible(subject: Subject, user: User, key: str) -> Any:
    rows = subject.model.objects
    if not hasattr(rows, "visible_to") or "\0" in key:
        raise Http404
    try:
        found = rows.visible_to(user).filter(**{_key_field(subject): key}).first()
    except ValueError:
        found = None
    if found is None:
        raise Http404
    return found


def _copies(subject: Subject, record: Any, user: User) -> Iterator[tuple[Any, str]]:
    models = {subject.model, record.workflow.model} if isinstance(record, Case) else {subject.model}
    for part in (*(Part(model, subject.name, "id") for model in models), *subject.parts):
        if user.role in part.readers:
            for copy in part.model.history.filter(**{part.path: record.pk}).select_related("history_user"):
                if isinstance(record, Case) and part.model in models and copy.history_type == "+":
                    # Outside a request, only the timeline is told who opened the case.
                    copy.history_user = copy.history_user or getattr(record.events.first(), "actor", None)
                yield copy, part.name


def _key_field(subject: Subject) -> str:
    return "number" if subject.model is Case else "pk"


def url_for(user: User, record: Model | str) -> str:
    """Given a record, or the kind of a list. Empty where the user may not read its history."""
    for kind, subject in SUBJECTS.items():
        if user.role in subject.readers:
            if isinstance(record, subject.model):
                return reverse("history:record", args=[kind, getattr(record, _key_field(subject))])
            if record == kind:
                return reverse("history:list", args=[kind])
    return ""
