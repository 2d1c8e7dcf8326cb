from typing import Any

import django_filters
import django_tables2 as tables

from mitigation.accounts.tables import PartyFilter
from mitigation.core.api import PartyNameField
from mitigation.core.forms import DayField, ProseField, not_in_the_future
from mitigation.core.tables import DayColumn
from mitigation.registers.forms import EntryForm
from mitigation.registers.registry import Register, declare
from mitigation.registers.serializers import EntrySerializer
from mitigation.registers.tables import EntryTable
from mitigation.rules.penalty_grounds import ONLY_MARKET, Ground
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase

CONDUCT = ["party", "ground", "market", "market_day"]


class EarlierInstanceForm(EntryForm):
    market_day = DayField(label="Market day of the conduct", validators=[not_in_the_future])
    reason = ProseField(
        label="Where it is on record", rows=3, help_text="For example the notice’s date and number."
    )

    class Meta:
        model = EarlierInstance
        fields = [*CONDUCT, "reason"]

    def clean(self) -> None:
        given: dict[str, Any] = self.cleaned_data
        if self.errors:
            return
        if (only := ONLY_MARKET.get(given["ground"])) and only != given["market"]:
            self.add_error("market", f"This ground belongs to the {only.label} Market.")
        elif case := PenaltyCase.objects.standing().filter(**{name: given[name] for name in CONDUCT}).first():
            self.add_error(None, f"This conduct was penalized in {case}, and already counts.")


class EarlierInstanceTable(EntryTable):
    party = tables.Column("Market Party", order_by="party__name")
    ground = tables.Column()
    market = tables.Column()
    market_day = DayColumn("Market day")


class EarlierInstanceFilter(django_filters.FilterSet):
    party = PartyFilter()
    ground = django_filters.ChoiceFilter(choices=Ground.choices(), label="Ground")


class EarlierInstanceSerializer(EntrySerializer):
    party_name = PartyNameField()

    class Meta:
        model = EarlierInstance
        fields = [*EntrySerializer.Meta.fields, *CONDUCT, "party_name"]


declare(
    Register(
        "earlier-instances",
        "Sanctions",
        "Earlier instances",
        "Enter an earlier instance",
        "Conduct that was penalized before this system. It counts toward multipliers (Sections "
        "23.4.3.4 and 23.4.3.3.3).",
        EarlierInstance.objects.select_related("party"),
        EarlierInstanceForm,
        EarlierInstanceTable,
        EarlierInstanceSerializer,
        EarlierInstanceFilter,
    )
)
