from typing import TYPE_CHECKING, Self

from django.apps import apps
from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from simple_history.models import HistoricalRecords

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.visibility import M, PartyQuerySet
from mitigation.cases.models.audience import Audience
from mitigation.cases.workflow import WORKFLOWS, Actor, State, Workflow
from mitigation.core.text_search import holding

if TYPE_CHECKING:
    from mitigation.cases.models.determination import Determination

__all__ = ["Actor", "Case", "NumberSeries"]


class NumberSeries(models.Model):
    """The last number given out. Counting rows instead would hand a number out twice."""

    prefix = models.CharField(max_length=20, primary_key=True)
    last = models.PositiveIntegerField(default=0)


class CaseQuerySet(PartyQuerySet[M]):
    def for_parties(self, party_ids: list[int]) -> Self:
        return super().for_parties(party_ids).disclosed()

    def disclosed(self) -> Self:
        """Less the cases that the ISO opened by itself and has not yet told their Market Party about."""
        internal = [kind for kind, workflow in WORKFLOWS.items() if workflow.opens_undisclosed]
        events = apps.get_model("cases", "Event").objects
        addressed = events.filter(case=models.OuterRef("pk"), audience=Audience.PARTY)
        return self.filter(~models.Q(kind__in=internal) | models.Exists(addressed))


class Case(models.Model):
    """What every case type inherits. Only `services.steps` changes one."""

    number = models.CharField(max_length=30, unique=True)
    kind = models.CharField(max_length=50)
    party = models.ForeignKey(MarketParty, models.PROTECT, related_name="cases")
    title = models.CharField(max_length=300)
    state = models.CharField(max_length=30)
    waiting_on = models.CharField(max_length=20, choices=Actor.choices(), blank=True)
    assignee = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    opened_at = models.DateTimeField(default=timezone.now)
    closed_at = models.DateTimeField(null=True)
    outcome = models.CharField(max_length=200, blank=True)

    searched = ("number", "title", "outcome")
    history = HistoricalRecords(inherit=True)
    objects = CaseQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]
        indexes = [
            models.Index(fields=["waiting_on"], condition=models.Q(closed_at=None), name="open_cases"),
            models.Index(fields=["party", "id", "kind"], name="cases_of_a_party"),
            models.Index(fields=["assignee", "id"], name="cases_of_a_handler"),
            models.Index(fields=["kind"], name="cases_of_a_type"),
        ]

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("cases:detail", args=[self.number])

    @property
    def workflow(self) -> Workflow:
        return WORKFLOWS[self.kind]

    @property
    def current_state(self) -> State:
        return self.workflow.states[self.state]

    @property
    def handler(self) -> User | None:
        """The assignee, unless that person has left the desk."""
        assignee = self.assignee
        return assignee if assignee and assignee.is_active and assignee.is_iso else None

    @property
    def is_disclosed(self) -> bool:
        return not self.workflow.opens_undisclosed or self.events.filter(audience=Audience.PARTY).exists()

    def as_its_type(self) -> "Case":
        return self.workflow.model.objects.select_related("party", "assignee").get(pk=self.pk)

    def latest_determination(self) -> "Determination | None":
        return self.determinations.select_related("review__deadline").first()


def cases_matching(text: str) -> models.Q:
    """Those with every word in their number, subject, outcome or Market Party's name."""

    def holds(word: str) -> models.Q:
        # As a join or a subquery, this would keep the search from its index.
        named = list(MarketParty.objects.filter(name__icontains=word).values_list("pk", flat=True))
        return holding(word, *Case.searched) | models.Q(party__in=named)

    return models.Q(*map(holds, text.split()))
