from django.db import models

from mitigation.cases.models import Case
from mitigation.core.records import PermanentRecord
from mitigation.market.models import Resource
from mitigation.rules.terms import Component


class Granted(PermanentRecord):
    """Decided in a consultation. Every later screen of the day applies it, so none undoes the decision."""

    case = models.ForeignKey(Case, models.PROTECT, related_name="+")
    resource = models.ForeignKey(Resource, models.PROTECT, related_name="+")
    market_day = models.DateField(db_index=True)
    component = models.CharField(max_length=30, choices=Component.choices)

    class Meta:
        abstract = True


class RevisedLevel(Granted):
    from_kw = models.BigIntegerField(null=True)
    # Empty where the level goes back to the computed one.
    reference = models.BigIntegerField(null=True)


class CompetitiveBid(Granted):
    hour = models.DateTimeField()
