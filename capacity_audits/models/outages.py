from datetime import date

from django.db import models

from capacity_audits.models.audits import CapacityAudit, CapacityCase
from capacity_audits.models.rulings import Answer, Question, latest_answered
from mitigation.rules import forced_outages
from mitigation.rules.parameters import Parameters
from mitigation.tariff.services import parameters_on


class ForcedOutage(CapacityCase):
    """A Generator's Forced Outage, and the facts that decide whether it is audited (23.4.5.6.2)."""

    started_on = models.DateField()
    reclassification_asked_on = models.DateField(null=True)
    reclassification_wanted_from = models.DateField(null=True)
    # As the Market Party gave it with its request.
    rationale = models.TextField(blank=True)
    reclassified_on = models.DateField(null=True)
    data_received_on = models.DateField(null=True)
    repair_commenced_on = models.DateField(null=True)
    repair_stopped_on = models.DateField(null=True)
    returned_on = models.DateField(null=True)

    @property
    def began_on(self) -> date:
        return self.started_on

    @property
    def parameters(self) -> Parameters:
        return parameters_on(self.started_on)

    @property
    def is_under_repair(self) -> bool:
        return bool(self.repair_commenced_on and not self.repair_stopped_on)

    @property
    def is_catastrophic(self) -> bool:
        return self._answer(Question.CATASTROPHIC) == Answer.CATASTROPHIC

    @property
    def data_was_delayed(self) -> bool:
        return self._answer(Question.EXCEPTIONAL) == Answer.DELAYING

    @property
    def audit(self) -> CapacityAudit | None:
        return self.capacity_audits.order_by("pk").last()

    def facts(self) -> forced_outages.Outage | None:
        """None until it is reclassified, since until then there is nothing to audit."""
        if self.reclassified_on is None:
            return None
        return forced_outages.Outage(
            self.started_on,
            self.reclassified_on,
            self.data_was_delayed,
            self.is_catastrophic,
            self.data_received_on,
            self.repair_commenced_on,
            self.repair_stopped_on,
        )

    def _answer(self, question: Question) -> str:
        ruling = latest_answered(self, question)
        return ruling.answer if ruling else ""
