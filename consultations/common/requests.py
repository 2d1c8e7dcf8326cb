"""Taking in a request that a Market Party starts (23.3.3.1)."""

from datetime import date, timedelta
from typing import Any, ClassVar

from django import forms
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from consultations.common import deciding
from consultations.models.party_request import PartyRequest
from mitigation.accounts.models import MarketParty
from mitigation.cases import prose
from mitigation.cases.forms.arrival import ArrivalForm
from mitigation.cases.models import Audience, Case, RequestDraft
from mitigation.cases.services import notices, steps, timeline
from mitigation.cases.services.timeline import Entry
from mitigation.cases.states import ANALYSIS
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import ProseField
from mitigation.market.models import Resource
from mitigation.market.ownership import tenure_on
from mitigation.rules import wording
from mitigation.rules.parameters import Parameters
from mitigation.tariff.services import parameters_on

RECEIVED = "receive"


class PartyRequestForm(ArrivalForm):
    # The page's heading and lead, for the Market Party.
    title: ClassVar[str]
    lead: ClassVar[str]
    model: ClassVar[type[PartyRequest]]

    resource = forms.ModelChoiceField(Resource.objects.none())
    explanation = ProseField(rows=6)
    documents = DocumentsField()

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["resource"].queryset = self.resources()  # type: ignore[attr-defined]

    def resources(self) -> QuerySet[Resource]:
        return Resource.objects.visible_to(self.user)

    def party_for(self, resource: Resource, day: date) -> MarketParty:
        """Who bids it on the day. A party's user is given one of its own, so that no error names another."""
        today = timezone.localdate()
        owners = [resource.party_on(each) for each in (day, today, today + timedelta(days=1))]
        return next((party for party in owners if party.pk in self.user.party_ids), owners[0])

    @staticmethod
    def target_days(parameters: Parameters) -> int:
        raise NotImplementedError

    def complete(self, case: Any) -> None:
        """Give the case its title and its own fields, or put errors on the form."""
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        if not self.errors:
            self.case = self.model(resource=given["resource"], **self.arrival())
            self.case.party = self.party_for(self.case.resource, self.case.received_on)
            self.complete(self.case)
        return given

    def blank_draft(self) -> RequestDraft | None:
        self.is_valid()
        if resource := self.cleaned_data.get("resource"):
            party = self.party_for(resource, self.cleaned_data.get("first_day") or timezone.localdate())
            return RequestDraft(party=party, title=f"{self.title}: {resource}")
        own = self.user.party_ids
        return (
            RequestDraft(party_id=own[0], title=f"{self.title}: no resource chosen")
            if len(own) == 1
            else None
        )


@transaction.atomic
def file_request(form: PartyRequestForm) -> Case:
    case, by, given = form.case, form.user, form.cleaned_data
    if earlier := steps.begin_filing(case.party_id, by, form.submission):
        return earlier
    steps.open_case(case, ANALYSIS)
    deciding.set_target(case, case.received_on, form.target_days(parameters_on(case.received_on)))
    receipt = Entry("Request received", Audience.PARTY, "\n".join(case.asked))
    timeline.record(case, by, RECEIVED, receipt, form.submission)
    support = Entry(
        "Explanation with the request", Audience.PARTY, given["explanation"], given["documents"], True
    )
    timeline.record(case, by, "explain", support)
    received = wording.moment(case.received_at)
    notices.tell_party(case, "request received", f"The ISO received your request on {received}.")
    notices.tell_iso(case, "request received", f"{case.party} has asked for consultation.")
    return case


def not_its_resource(case: PartyRequest, first: date, last: date) -> str | None:
    """It names nobody, so a Market Party may be shown it."""
    tenure = tenure_on(case.resource, first)
    if tenure.party == case.party and last <= tenure.last_day:
        return None
    days = " to ".join(map(wording.day, sorted({first, last})))
    return f"{case.party} does not bid {case.resource} for all of {days}."


def opening(case: PartyRequest) -> list[prose.Block]:
    """Of the letter."""
    return [
        prose.paragraph(
            f"The ISO received the request below on {wording.moment(case.received_at)}. This letter is its "
            f"decision under Section {deciding.SECTION} of Attachment H."
        ),
        prose.bullets(case.asked),
    ]
