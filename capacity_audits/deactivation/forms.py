from typing import Any

from django import forms
from django.utils import timezone

from capacity_audits.common.filing import FilingForm, arrived
from capacity_audits.common.forms import CheckedForm, FactForm, GroundsForm, PartyStepForm, ReasonsForm
from capacity_audits.deactivation import services
from capacity_audits.models.deactivation import Deactivation
from mitigation.cases.forms import StepForm
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules import deactivation, wording
from mitigation.rules.capacity_audits import Action
from mitigation.rules.deactivation import Route

_START_DATE = "Short-Term Assessment of Reliability Start Date"


class NoticeForm(FilingForm):
    title = "Generator Deactivation Notice"
    section = deactivation.SECTION
    lead = "This starts the Short-Term Reliability Process. A final determination is asked for in the case."

    action = forms.ChoiceField(
        label="The Generator will",
        widget=forms.RadioSelect,
        choices=[
            (Action.RETIREMENT.value, "Become Retired"),
            (Action.REMOVAL.value, "Enter a Mothball Outage"),
        ],
    )
    planned_on = DayField(label="Proposed deactivation date")
    rationale = ProseField(rows=6)
    documents = DocumentsField()

    def check(self) -> None:
        if self.cleaned_data["planned_on"] <= self.received_on:
            self.add_error("planned_on", "Give a day after the notice reaches the ISO.")

    def open(self, **capacity: Any) -> Deactivation:
        given = self.cleaned_data
        own = {name: given[name] for name in ("action", "planned_on", "rationale")}
        case = Deactivation(received_on=self.received_on, **own, **capacity)
        return services.open_notice(
            case, self.user, given["documents"], arrived(**self.arrival()), self.submission
        )


class PlanForm(forms.Form):
    planned_on = DayField(label="Planned deactivation date or trigger date")
    assessment_start = DayField(label=_START_DATE, required=False, help_text="If the ISO has given you one.")


class MissingForm(StepForm):
    missing = ProseField(label="What is missing")


class SupplyForm(GroundsForm):
    grounds = ProseField(label="What is supplied", rows=6)


class CompleteForm(CheckedForm):
    day = DayField(label="Found complete on", initial=timezone.localdate, validators=[not_in_the_future])
    assessment_start = DayField(
        label=_START_DATE,
        required=False,
        help_text="Leave it empty for the next quarterly Start Date.",
    )

    def check(self) -> None:
        day, start = self.cleaned_data["day"], self.cleaned_data["assessment_start"]
        self.not_before("day", day, self.case.received_on, "the notice arrived")
        if start:
            self.not_before("assessment_start", start, day, "the notice was found complete")


class StartDateForm(CheckedForm, ReasonsForm):
    assessment_start = DayField(label=_START_DATE)
    field_order = ["assessment_start"]

    def prepare(self) -> None:
        self.initial["assessment_start"] = self.case.assessment_start

    def check(self) -> None:
        start = self.cleaned_data["assessment_start"]
        self.not_before("assessment_start", start, self.case.complete_on, "the notice was found complete")


class AllDataForm(CheckedForm):
    day = DayField(label="Date of the notice", initial=timezone.localdate, validators=[not_in_the_future])

    def check(self) -> None:
        self.not_before(
            "day", self.cleaned_data["day"], self.case.complete_on, "the notice was found complete"
        )


class DeactivationDateForm(PartyStepForm):
    route = Route.DEACTIVATION

    target = DayField(label="Deactivation date")
    is_late = forms.BooleanField(label="Give the notice although it is late", required=False)
    documents = DocumentsField()

    def prepare(self) -> None:
        self.initial["target" if self.route is Route.DEACTIVATION else "planned_on"] = self.case.planned_on
        if not self.is_bound:
            del self.fields["is_late"]

    def check(self) -> None:
        super().check()
        target, goes_on = self.cleaned_data["target"], self.cleaned_data.pop("is_late")
        schedule = self.case.schedule_for(self.route, target, self.received_on)
        self.not_before("target", target, self.received_on, "the notice reaches the ISO")
        if not self.errors and not schedule.is_timely and not goes_on:
            self.add_error(
                "is_late",
                f"The last day for notice of this date was {wording.weekday(schedule.last_day_for_notice)}, so the "
                "ISO would owe no final determination by a date. Choose a later date, or tick this.",
            )


class RescindForm(GroundsForm):
    grounds = ProseField(label="Why the date no longer holds")

    def check(self) -> None:
        if self.user.is_iso and self.case.notice:
            self.not_before(
                "received_at", self.received_on, self.case.notice.received_on, "the notice that it rescinds"
            )


class DeactivatedForm(FactForm):
    day = DayField(label="Retired or in a Mothball Outage from", validators=[not_in_the_future])
    was_timely = forms.TypedChoiceField(
        label="Under Section 38.14.1 of Attachment FF, that was",
        choices=[("yes", "Timely"), ("no", "Not timely")],
        coerce=lambda answer: answer == "yes",
        widget=forms.RadioSelect,
    )

    without_step = forms.BooleanField(
        label="The irreversible step did not come to pass",
        help_text="None is on record. If it did come to pass, record that first.",
    )

    def prepare(self) -> None:
        notice = self.case.notice
        self.initial["day"] = self.case.deactivated_on or self.case.reported_on
        by_trigger = notice and notice.route == Route.TRIGGER and notice.is_accepted
        if not by_trigger:
            del self.fields["was_timely"]
        if not by_trigger or notice.step_on:
            del self.fields["without_step"]

    def check(self) -> None:
        super().check()
        self.cleaned_data.pop("without_step", None)
