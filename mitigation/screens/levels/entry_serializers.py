"""How the API gives the registers that reference levels rest on."""

from typing import Any

from rest_framework import serializers

from mitigation.core.api import MoneyField, ScaledField
from mitigation.registers.serializers import EntrySerializer
from mitigation.screens.models import levels as models

FIELDS = [*EntrySerializer.Meta.fields, "resource", "first_day", "last_day"]


class EstimatedLevelSerializer(EntrySerializer):
    from_mw = ScaledField("from_kw", 3, allow_null=True)
    to_mw = ScaledField("to_kw", 3, allow_null=True)
    allowance_price = MoneyField(allow_null=True)
    variable_om = MoneyField(allow_null=True)
    opportunity_cost = MoneyField(allow_null=True)
    amount = MoneyField(allow_null=True)

    class Meta:
        model: type[models.CostLevel] = models.EstimatedLevel
        fields = [
            *[*FIELDS, "component", "market", "from_mw", "to_mw", "warmth", "heat_rate", "fuel_price"],
            *["emissions_rate", "allowance_price", "variable_om", "opportunity_cost", "amount"],
        ]


class AgreedLevelSerializer(EstimatedLevelSerializer):
    class Meta:
        model = models.AgreedLevel
        fields = [*EstimatedLevelSerializer.Meta.fields, "agreed_on", "overriding"]


class SimilarFacilitiesSerializer(EntrySerializer):
    facilities: Any = serializers.PrimaryKeyRelatedField(many=True, read_only=True)

    class Meta:
        model = models.SimilarFacilities
        fields = [*FIELDS, "component", "facilities"]


class NewCapacitySerializer(EntrySerializer):
    added_mw = ScaledField("added_kw", 3)
    retired_mw = ScaledField("retired_kw", 3)
    peak_lbmp = MoneyField()

    class Meta:
        model = models.NewCapacity
        fields = [
            *FIELDS,
            "added_mw",
            "retired_mw",
            "first_hour",
            "last_hour",
            "working_days_only",
            "peak_lbmp",
        ]


class LevelExclusionSerializer(EntrySerializer):
    class Meta:
        model = models.LevelExclusion
        fields = [*FIELDS, "covers", "market", "first_hour", "last_hour"]


class FuelSubmissionSerializer(EntrySerializer):
    day_ahead_from = serializers.DateField(
        allow_null=True, help_text="The first day whose Day-Ahead Market had not closed when it was made."
    )

    class Meta:
        model = models.FuelSubmission
        fields = [*FIELDS, "fuel_type", "price", "day_ahead_from"]
