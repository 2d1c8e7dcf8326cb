from datetime import date
from typing import Any

from django.db import models

from capacity_audits.models.audits import CapacityCase
from mitigation.cases.models import Case
from mitigation.rules.deactivation import StepKind
from mitigation.rules.terms import Term


class Question(Term):
    EXCEPTIONAL = "exceptional", "Exceptional Circumstances"
    CATASTROPHIC = "catastrophic", "Catastrophic Failure"
    IRREVERSIBLE = "irreversible", "Irreversible step"


class Answer(Term):
    DELAYING = "delaying", "Exceptional Circumstances, which delay the data for the audit"
    EXCEPTIONAL = "exceptional", "Exceptional Circumstances, which do not delay the data"
    NOT_EXCEPTIONAL = "not_exceptional", "No Exceptional Circumstances"
    CATASTROPHIC = "catastrophic", "A Catastrophic Failure"
    NOT_CATASTROPHIC = "not_catastrophic", "Not a Catastrophic Failure"
    IRREVERSIBLE = "irreversible", "There is an irreversible step"
    REVERSIBLE = "reversible", "There is no irreversible step"


ANSWERS = {
    Question.EXCEPTIONAL: (Answer.DELAYING, Answer.EXCEPTIONAL, Answer.NOT_EXCEPTIONAL),
    Question.CATASTROPHIC: (Answer.CATASTROPHIC, Answer.NOT_CATASTROPHIC),
    Question.IRREVERSIBLE: (Answer.IRREVERSIBLE, Answer.REVERSIBLE),
}


class Ruling(CapacityCase):
    """A Market Party's request that the ISO determine one question about an outage or a deactivation."""

    source = models.ForeignKey(Case, models.PROTECT, related_name="rulings")
    question = models.CharField(max_length=20, choices=Question.choices())
    received_on = models.DateField()
    grounds = models.TextField()
    # Whether the ISO's time runs from its receipt of data, in place of the firm day of the outage.
    runs_from_data = models.BooleanField(default=False)
    data_received_on = models.DateField(null=True)
    answer = models.CharField(max_length=20, choices=Answer.choices(), blank=True)
    # The irreversible step, in the ISO's words.
    step = models.TextField(blank=True)
    step_kind = models.CharField(max_length=20, choices=StepKind.choices(), blank=True)

    @property
    def began_on(self) -> date:
        """Data may have reached the ISO before the request did."""
        source: Any = self.source.as_its_type()
        return source.began_on

    @property
    def section(self) -> str:
        return "23.4.5.6.4.2.2" if self.question == Question.IRREVERSIBLE else "23.4.5.6.2.5"


def latest_answered(source: Case, question: Question) -> Ruling | None:
    """A later answer replaces an earlier one."""
    return Ruling.objects.filter(source=source, question=question).exclude(answer="").order_by("pk").last()
