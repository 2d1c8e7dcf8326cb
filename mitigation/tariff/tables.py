import django_filters
import django_tables2 as tables

from mitigation.core.tables import DayColumn, badge
from mitigation.tariff.models import Effect, TrialFinding

TONES = {Effect.APPEAR: "bad", Effect.DISAPPEAR: "good", Effect.CHANGE: "warn"}


class TrialFindingTable(tables.Table):
    market_day = DayColumn()

    class Meta:
        model = TrialFinding
        fields = ["market_day", "effect", "kind", "subject", "party", "before", "after"]
        empty_text = "No finding would differ."

    def render_effect(self, record: TrialFinding) -> str:
        return badge(record.get_effect_display(), TONES[Effect(record.effect)])


class TrialFindingFilter(django_filters.FilterSet):
    effect = django_filters.ChoiceFilter(choices=Effect.choices, empty_label="All")
    party_name = django_filters.CharFilter("party", "icontains", label="Market Party")
