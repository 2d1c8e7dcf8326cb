from datetime import date

from django.db import models
from django.utils import timezone
from simple_history.models import HistoricalRecords

from capacity_audits.models.audits import CapacityAudit, CapacityCase
from capacity_audits.models.rulings import Answer, Question, Ruling, latest_answered
from mitigation.cases.models import Deadline
from mitigation.rules import deactivation, wording
from mitigation.rules.capacity_audits import Action, Period
from mitigation.rules.deactivation import Route, Schedule, StepKind, Validity
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep
from mitigation.tariff.services import parameters_on


class Deactivation(CapacityCase):
    """A Generator Deactivation Notice, and what becomes of the Generator (23.4.5.6.4)."""

    action = models.CharField(max_length=20, choices=Action.choices())
    received_on = models.DateField()
    planned_on = models.DateField()
    rationale = models.TextField()
    # What the ISO has said is missing, until the Market Party has answered.
    missing = models.TextField(blank=True)
    complete_on = models.DateField(null=True)
    assessment_start = models.DateField(null=True)
    all_data_on = models.DateField(null=True)
    # The Market Party's word for it, and then the ISO's.
    reported_on = models.DateField(null=True)
    deactivated_on = models.DateField(null=True)
    was_timely = models.BooleanField(null=True)

    @property
    def began_on(self) -> date:
        return self.received_on

    @property
    def notice(self) -> "DateNotice | None":
        """The one that has not been rescinded."""
        return self.date_notices.filter(rescinded_on=None).first()

    @property
    def irreversible_step(self) -> Ruling | None:
        ruling = latest_answered(self, Question.IRREVERSIBLE)
        return ruling if ruling and ruling.answer == Answer.IRREVERSIBLE else None

    def schedule_for(self, route: Route, target: date, notice_on: date) -> Schedule:
        has_all_data = self.all_data_on is not None
        return Schedule(
            route, target, notice_on, self.assessment_start, has_all_data, parameters_on(notice_on)
        )


class TriggerFinding(Term):
    PENDING = "pending", "To be determined"
    REASONABLE = "reasonable", "Reasonable"
    UNREASONABLE = "unreasonable", "Not reasonable"
    ANSWERED = "answered", "Not reasonable, and being reconsidered"
    UPHELD = "upheld", "Not reasonable, after reconsideration"


class DateNotice(models.Model):
    """A request for a final determination by a date. The case's timeline records each change to it."""

    case = models.ForeignKey(Deactivation, models.PROTECT, related_name="date_notices")
    route = models.CharField(max_length=20, choices=Route.choices())
    received_on = models.DateField()
    target = models.DateField()
    # The audit whose determination is the final one.
    audit = models.ForeignKey(CapacityAudit, models.PROTECT, null=True, related_name="date_notices")
    rescinded_on = models.DateField(null=True)

    # The rest is for a trigger date.
    ruling = models.ForeignKey(Ruling, models.PROTECT, null=True, related_name="+")
    explanation = models.TextField(blank=True)
    finding = models.CharField(max_length=20, choices=TriggerFinding.choices(), blank=True)
    answer_deadline = models.OneToOneField(Deadline, models.PROTECT, null=True, related_name="+")
    step_reported_on = models.DateField(null=True)
    step_found_on = models.DateField(null=True)
    contrary_information = models.TextField(blank=True)

    history = HistoricalRecords()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["case"], condition=models.Q(rescinded_on=None), name="one_date_notice"
            )
        ]

    def __str__(self) -> str:
        return f"{Route(self.route).label} of {wording.day(self.target)}"

    @property
    def is_accepted(self) -> bool:
        return self.route == Route.DEACTIVATION or self.finding == TriggerFinding.REASONABLE

    @property
    def is_for_failure_to_act(self) -> bool:
        return self.ruling is not None and self.ruling.step_kind == StepKind.FAILURE_TO_ACT

    @property
    def schedule(self) -> Schedule:
        return self.case.schedule_for(Route(self.route), self.target, self.received_on)

    @property
    def determination_period(self) -> Period | None:
        holds = self.is_accepted and self.validity()[0] is not Validity.INVALID
        return self.schedule.determination if holds else None

    @property
    def step_on(self) -> date | None:
        if self.ruling is None:
            return None
        kind = StepKind(self.ruling.step_kind)
        return deactivation.date_of_step(
            kind, self.step_reported_on, self.step_found_on, self.contrary_information
        )

    @property
    def should_be_rescinded(self) -> bool:
        """Its date no longer holds, as far as the record shows."""
        if self.rescinded_on or self.case.closed_at:
            return False
        if self.step_on:
            return self.validity()[0] is Validity.INVALID
        return timezone.localdate() > self.schedule.valid_through

    def validity(self) -> tuple[Validity, TraceStep]:
        if self.rescinded_on:
            text = f"The notice of {wording.day(self.received_on)} was rescinded on {wording.day(self.rescinded_on)}."
            return Validity.INVALID, TraceStep("23.4.5.6.4.3", text)
        return deactivation.validity(
            self.schedule, self.step_on, self.case.deactivated_on, self.case.was_timely
        )
