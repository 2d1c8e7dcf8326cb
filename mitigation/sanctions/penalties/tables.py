from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Exists, F, OuterRef, QuerySet, Subquery

from mitigation.accounts.models import User
from mitigation.accounts.tables import PartyFilter
from mitigation.core.tables import DayColumn, DayFilter, MoneyColumn, badge
from mitigation.rules.penalty_grounds import Ground
from mitigation.rules.terms import Market
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.models.penalties import MultiplierFlag, PenaltyCase

SHOWN: dict[str, tuple[str, dict[str, Any]]] = {
    "open": ("Open", {"closed_at": None}),
    "standing": ("Imposed and standing", {"stands_at__gt": 0}),
    "cancelled": ("Cancelled", {"stands_at": 0}),
    "flagged": ("Multiplier to review", {"is_flagged": True}),
}


def cases_for(user: User) -> QuerySet[Any]:
    assessed = Assessment.objects.with_credited().filter(case=OuterRef("pk"))
    return (
        PenaltyCase.objects.visible_to(user)
        .select_related("party")
        .annotate(
            assessed=Subquery(assessed.values("amount")),
            stands_at=Subquery(assessed.annotate(left=F("amount") - F("credited")).values("left")),
            is_flagged=Exists(MultiplierFlag.objects.open().filter(case=OuterRef("pk"))),
        )
    )


def status(case: Any) -> tuple[str, str]:
    if case.is_flagged:
        return "Multiplier to review", "warn"
    if not case.closed_at:
        return case.current_state.label, "info"
    if case.assessed is None:
        return "No penalty", ""
    return ("Imposed", "good") if case.stands_at else ("Cancelled", "")


class PenaltyTable(tables.Table):
    number = tables.Column("Case", linkify=True, attrs={"td": {"class": "nowrap"}})
    party = tables.Column("Market Party", order_by="party__name")
    ground = tables.Column()
    market = tables.Column(attrs={"td": {"class": "nowrap"}})
    market_day = DayColumn("Market day")
    state = tables.Column("Status")
    assessed = MoneyColumn("Assessed")
    stands_at = MoneyColumn("Stands at")

    class Meta:
        empty_text = (
            "There is no penalty case. An analyst opens one from a finding or a referral, or by hand."
        )

    def render_state(self, record: PenaltyCase) -> str:
        return badge(*status(record))

    def value_state(self, record: PenaltyCase) -> str:
        return status(record)[0]


class PenaltyFilter(django_filters.FilterSet):
    party = PartyFilter()
    ground = django_filters.ChoiceFilter(choices=Ground.choices(), label="Ground")
    market = django_filters.ChoiceFilter(choices=Market.choices(), label="Market")
    first_day = DayFilter("market_day", "gte", label="From market day")
    last_day = DayFilter("market_day", "lte", label="Through")
    show = django_filters.ChoiceFilter(
        choices=[(code, label) for code, (label, _) in SHOWN.items()], method="only", label="Status"
    )

    def only(self, cases: QuerySet[Any], name: str, value: str) -> QuerySet[Any]:
        return cases.filter(**SHOWN[value][1])


class SharedFilter(PenaltyFilter):
    """For a list that Market Parties read too. A flag can give away what became of an Affiliate's penalty."""

    show = None
