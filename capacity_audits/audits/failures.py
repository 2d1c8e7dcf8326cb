"""How a Catastrophic Failure bears on an audit (23.4.5.6.1 and .2.1)."""

from typing import Any

from django import forms

from capacity_audits.audits import services
from capacity_audits.models.audits import CapacityAudit, Finding
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.rulings import Question, Ruling
from mitigation.accounts.models import User
from mitigation.cases.forms import StepForm
from mitigation.cases.services import review
from mitigation.cases.services.timeline import Entry
from mitigation.rules import wording
from mitigation.rules.capacity_audits import Action, exemption_by_failure


def exempting(audit: CapacityAudit) -> Any:
    """The outages that would exempt it, if it results from them."""
    earlier = ForcedOutage.objects.filter(
        resource=audit.resource, started_on__lte=audit.out_from, returned_on=None
    )
    return earlier.filter(
        pk__in=[
            outage.pk
            for outage in earlier
            if outage.is_catastrophic
            and exemption_by_failure(Action(audit.action), outage.started_on, outage.parameters)
        ]
    )


def one_could_exempt(audit: CapacityAudit, user: User) -> str | None:
    return (
        None if exempting(audit) else "The ISO has determined no Catastrophic Failure that could exempt this."
    )


class OutageField(forms.ModelChoiceField[ForcedOutage]):
    def label_from_instance(self, obj: ForcedOutage) -> str:
        return f"{obj}, which began on {wording.day(obj.started_on)}"


class FailureForm(StepForm):
    case: CapacityAudit

    outage = OutageField(
        ForcedOutage.objects.none(),
        label="The Forced Outage that it results from",
        to_field_name="number",
        widget=forms.RadioSelect,
    )

    def prepare(self) -> None:
        self.rows_for("outage", exempting(self.case))


def exempt(audit: CapacityAudit, user: User, outage: ForcedOutage) -> Entry:
    why = exemption_by_failure(Action(audit.action), outage.started_on, outage.parameters)
    assert why, "the form offers only outages that exempt it"
    return services.exempt(audit, user, why)


def none_is_in_question(audit: CapacityAudit, user: User) -> str | None:
    """A finding against the Market Party waits for the answer that could exempt it."""
    if audit.action == Action.DERATE or review.current(audit).terms["outcome"] == Finding.JUSTIFIED:
        return None
    asked = Ruling.objects.filter(
        resource=audit.resource, question=Question.CATASTROPHIC, closed_at=None
    ).first()
    return f"Decide {asked} first: a Catastrophic Failure would exempt this." if asked else None
