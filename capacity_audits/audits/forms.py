from datetime import date
from typing import Any

from django import forms

from capacity_audits.audits import services
from capacity_audits.common.filing import CapacityFields, FilingForm, arrived, not_before_the_tariff
from capacity_audits.models.audits import CapacityAudit, Evidence, Origin
from mitigation.cases.forms import StepForm
from mitigation.cases.models import Audience
from mitigation.cases.uploads import DocumentsField
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.rules import capacity_audits, wording
from mitigation.rules.capacity_audits import Action
from mitigation.rules.units import to_mw

_DECISION_DATE = "The day on which the Market Party decided. The audit goes by what it could know by then."


class AuditFilingForm(FilingForm):
    title = "Retirement, removal or derate"
    section = capacity_audits.SECTION
    lead = "Tell of capacity that leaves the market, or ask for a review before deciding."

    origin = forms.ChoiceField(label="Kind of filing", widget=forms.RadioSelect, initial=Origin.FILED.value)
    action = forms.ChoiceField(
        widget=forms.RadioSelect,
        choices=[choice for choice in Action.choices() if choice[0] != Action.RECLASSIFICATION],
    )
    out_from = DayField(label="First day out of the market", validators=[not_before_the_tariff])
    decision_on = DayField(label="Decision date", required=False, help_text=_DECISION_DATE)
    rationale = ProseField(rows=6, help_text="Why the capacity leaves. Evidence is added in the case.")
    field_order = [*FilingForm.field_order, "origin", "action"]

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        origins = [
            (Origin.FILED.value, "A proposal or decision of the Market Party"),
            (Origin.ADVANCE.value, "A request for a review before it decides"),
        ]
        if self.user.is_iso:
            origins.append((Origin.RECORDED.value, "Something that the ISO learned of itself"))
            self.fields["rationale"].required = self.fields["received_at"].required = False
        self.fields["origin"].choices = origins  # type: ignore[attr-defined]

    @property
    def answerable_on(self) -> date:
        """A later buyer does not answer for what the ISO finds that the seller did."""
        given = self.cleaned_data
        return (
            min(given["out_from"], self.received_on)
            if given["origin"] == Origin.RECORDED
            else self.received_on
        )

    def check(self) -> None:
        given = self.cleaned_data
        if given["origin"] != Origin.RECORDED:
            if not self.arrival()["received_at"]:
                self.add_error("received_at", "Say when the Market Party’s letter or e-mail arrived.")
            if not given["rationale"]:
                self.add_error("rationale", "Give the Market Party’s rationale.")
        if given["decision_on"] and given["decision_on"] > given["out_from"]:
            self.add_error("decision_on", "The decision cannot come after the capacity has left the market.")
        elif given["origin"] == Origin.ADVANCE and given["out_from"] < self.received_on:
            self.add_error("out_from", "This day has passed, so it is too late for a review before deciding.")

    def open(self, **capacity: Any) -> CapacityAudit:
        own = {
            name: self.cleaned_data[name]
            for name in ("origin", "action", "out_from", "decision_on", "rationale")
        }
        arrival = "" if own["origin"] == Origin.RECORDED else arrived(**self.arrival())
        audit = CapacityAudit(**capacity, **own)
        return services.open_audit(audit, self.user, arrival=arrival, submission=self.submission)


class EndForm(StepForm):
    why = ProseField(label="How the ISO knows that the capacity stays in the market")


class RationaleForm(StepForm):
    case: CapacityAudit

    rationale = ProseField(rows=8)
    decision_on = DayField(label="Decision date", required=False, help_text=_DECISION_DATE)

    def prepare(self) -> None:
        self.initial.update(rationale=self.case.rationale, decision_on=self.case.decision_on)
        # There the tariff itself names the decision date.
        if self.case.date_notices.exists():
            del self.fields["decision_on"]

    def clean_decision_on(self) -> Any:
        day = self.cleaned_data["decision_on"]
        if day and day > self.case.out_from:
            raise forms.ValidationError("The decision cannot come after the capacity has left the market.")
        return day


class EvidenceForm(StepForm):
    description = ProseField(label="What it is and what it shows", rows=3)
    available_on = DayField(
        label="Available to the Market Party from",
        help_text="It is marked by whether this is on or before the decision date.",
        validators=[not_in_the_future],
    )
    is_public = forms.BooleanField(label="It is publicly available", required=False)
    documents = DocumentsField()
    audience = forms.ChoiceField(
        label="Who will see it",
        widget=forms.RadioSelect,
        choices=[(each.value, each.label) for each in (Audience.MMU, Audience.PARTY)],
        initial=Audience.MMU.value,
    )

    def prepare(self) -> None:
        if self.user.is_party:
            del self.fields["audience"]


class RedateForm(StepForm):
    case: CapacityAudit

    evidence = forms.ModelChoiceField(Evidence.objects.none(), widget=forms.RadioSelect)
    available_on = DayField(label="Available to the Market Party from", validators=[not_in_the_future])
    reason = ProseField(help_text="Whoever can see the evidence reads this.")

    def prepare(self) -> None:
        self.rows_for("evidence", self.case.evidence.standing())


class CorrectionForm(StepForm, CapacityFields):
    case: CapacityAudit

    out_from = DayField(label="First day out of the market", validators=[not_before_the_tariff])
    reason = ProseField()

    def prepare(self) -> None:
        audit = self.case
        self.initial.update(
            icap_mw=to_mw(audit.icap_kw), ucap_mw=to_mw(audit.ucap_kw), out_from=audit.out_from
        )
        if audit.source:
            del self.fields["out_from"]

    def clean(self) -> dict[str, Any]:
        if not self.errors:
            self.check_capacity()
            out_from, decided = self.cleaned_data.get("out_from"), self.case.decision_on
            if out_from and decided and out_from < decided:
                self.add_error("out_from", f"This is before the decision date, {wording.day(decided)}.")
        return self.cleaned_data

    def values(self) -> dict[str, Any]:
        given = super().values()
        return {"icap_kw": given.pop("icap_mw"), "ucap_kw": given.pop("ucap_mw"), **given}
