"""The form with which each capacity case begins."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any, ClassVar

from django import forms
from django.db import transaction
from django.utils import timezone

from capacity_audits.models.audits import CapacityCase
from mitigation.cases.forms.arrival import ArrivalForm
from mitigation.cases.models import Audience, Case, Channel, RequestDraft
from mitigation.cases.services import steps
from mitigation.cases.services.timeline import Entry
from mitigation.cases.uploads import StoredFile
from mitigation.core.forms import MegawattsField
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.market_time import eastern_date
from mitigation.rules.parameters import FIRST_DAY


def not_before_the_tariff(day: date) -> None:
    """No case could be shown, since each of its counts needs the parameters of its day."""
    if day < FIRST_DAY:
        raise forms.ValidationError(
            f"Check the year. The tariff’s parameters start on {wording.day(FIRST_DAY)}."
        )


class CapacityFields(forms.Form):
    icap_mw = MegawattsField(
        label="Installed Capacity (MW)", min_value=0, help_text="The capacity that leaves the market."
    )
    ucap_mw = MegawattsField(
        label="Unforced Capacity, UCAP (MW)",
        min_value=0,
        help_text="The UCAP of the capacity that leaves the market.",
    )

    def check_capacity(self) -> None:
        given = self.cleaned_data
        if not given["icap_mw"]:
            self.add_error("icap_mw", "Give more than 0 MW.")
        elif given["ucap_mw"] > given["icap_mw"]:
            self.add_error("ucap_mw", "UCAP cannot be more than the Installed Capacity.")


def arrived(channel: str, received_at: datetime) -> str:
    return f"Received on {wording.moment(received_at)} ({Channel(channel).label.lower()})."


@dataclass(frozen=True)
class Received:
    """What a Market Party sent in writing during a case."""

    grounds: str
    documents: list[StoredFile]
    channel: str
    at: datetime

    @property
    def on(self) -> date:
        return eastern_date(self.at)

    def entry(self, summary: str, *, is_data: bool = True) -> Entry:
        text = f"{self.grounds}\n{arrived(self.channel, self.at)}"
        return Entry(summary, Audience.PARTY, text, self.documents, is_data)


class FilingForm(ArrivalForm, CapacityFields):
    template_name = "capacity_audits/common/filing_form.html"
    # For the page.
    title: ClassVar[str]
    section: ClassVar[str]
    lead: ClassVar[str]

    resource = forms.ModelChoiceField(Resource.objects.none())
    field_order = ["channel", "received_at", "resource"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["resource"].queryset = Resource.objects.visible_to(self.user)  # type: ignore[attr-defined]

    @property
    def received_on(self) -> date:
        return eastern_date(self.arrival()["received_at"] or timezone.now())

    @property
    def answerable_on(self) -> date:
        """The case is that of the Market Party that bid the resource on this day."""
        return self.received_on

    def clean_received_at(self) -> datetime | None:
        received_at: datetime | None = self.cleaned_data["received_at"]
        if received_at:
            not_before_the_tariff(eastern_date(received_at))
        return received_at

    def check(self) -> None:
        """Put errors on fields that are each valid, but do not fit together."""

    def open(self, **capacity: Any) -> CapacityCase:
        """Open the case, with the party's lock held. Its first entry must carry `self.submission`."""
        raise NotImplementedError

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.check_capacity()
            self.check()
        return self.cleaned_data

    def blank_draft(self) -> RequestDraft | None:
        self.is_valid()
        resource = self.cleaned_data.get("resource")
        return RequestDraft(party=resource.party, title=f"{self.title}: {resource}") if resource else None

    @transaction.atomic
    def file(self) -> Case:
        given, user = self.cleaned_data, self.user
        party = given["resource"].party_on(self.answerable_on)
        if earlier := steps.begin_filing(party.pk, user, self.submission):
            return earlier
        capacity = {"resource": given["resource"], "icap_kw": given["icap_mw"], "ucap_kw": given["ucap_mw"]}
        return self.open(party=party, assignee=user if user.is_iso else None, **capacity)
