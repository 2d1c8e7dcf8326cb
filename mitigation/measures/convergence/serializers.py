from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mitigation.core.api import MoneyField, PartyNameField
from mitigation.rules.percentages import to_percent
from mitigation.rules.units import to_mw


@extend_schema_field({"type": "string", "format": "decimal", "example": "12.50"})
class PercentField(serializers.ReadOnlyField):
    def to_representation(self, value: int) -> str:
        return str(to_percent(value))


@extend_schema_field({"type": "string", "format": "decimal", "example": "402.5"})
class MegawattField(serializers.ReadOnlyField):
    """kW or kWh, written as MW or MWh."""

    def to_representation(self, value: int) -> str:
        return f"{to_mw(value):f}"


class DeviationSerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    day = serializers.DateField()
    hours = serializers.IntegerField()
    missing_hours = serializers.IntegerField()
    mean_deviation = MoneyField(allow_null=True)
    percent_deviation = PercentField(allow_null=True)
    on_alert = serializers.BooleanField(allow_null=True)


class DayAheadShareSerializer(serializers.Serializer[Any]):
    party = serializers.IntegerField(source="party_id")
    party_name = serializers.CharField(source="party")
    zone = serializers.CharField()
    first_day = serializers.DateField()
    last_day = serializers.DateField()
    hours = serializers.IntegerField()
    missing_hours = serializers.IntegerField()
    actual_mwh = MegawattField(source="actual_kwh")
    da_mwh = MegawattField(source="da_kwh")
    percent_day_ahead = PercentField(source="da_share", allow_null=True)
    percent_real_time = PercentField(source="rt_share", allow_null=True)
    days_below = serializers.IntegerField()
    on_alert = serializers.BooleanField(allow_null=True)


class DayShareSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    zone = serializers.CharField()
    hours = serializers.IntegerField()
    actual_mwh = MegawattField(source="actual_kwh")
    da_mwh = MegawattField(source="da_kwh")
    percent_day_ahead = PercentField(source="da_share", allow_null=True)
    percent_real_time = PercentField(source="rt_share", allow_null=True)
    on_alert = serializers.BooleanField(allow_null=True)


class ImposedSerializer(serializers.Serializer[Any]):
    """The dates of any measure that rests on a divergence of prices."""

    conduct_on = serializers.DateField()
    starts_at = serializers.DateTimeField()
    ends_at = serializers.DateTimeField(source="end.at")
    end_reason = serializers.CharField(source="end.reason")
    status = serializers.CharField()


class DivergenceCaseSerializer(serializers.ModelSerializer[Any]):
    party_name = PartyNameField()
    zones = serializers.ListField(child=serializers.CharField())

    class Meta:
        fields = ["number", "party", "party_name", "zones", "first_day", "last_day", "outcome", "measure"]


class PublicProblemSerializer(serializers.Serializer[Any]):
    title = serializers.CharField()
    description = serializers.CharField()
    entered_at = serializers.DateTimeField()
    withdrawn_at = serializers.DateTimeField(allow_null=True)


class PublicLimitSerializer(serializers.Serializer[Any]):
    number = serializers.CharField()
    status = serializers.CharField()
    terms = serializers.CharField(source="measure.terms")
    finding = serializers.CharField()
    starts_at = serializers.DateTimeField(source="measure.starts_at")
    ends_at = serializers.DateTimeField(source="measure.end.at")


class PublicNoticesSerializer(serializers.Serializer[Any]):
    problems = PublicProblemSerializer(many=True)
    limits = PublicLimitSerializer(many=True)


class ZonalLoadSerializer(serializers.Serializer[Any]):
    zone = serializers.CharField()
    first_day = serializers.DateField()
    day = serializers.DateField()
    hours = serializers.IntegerField()
    missing_hours = serializers.IntegerField()
    actual_mwh = MegawattField(source="actual_kwh", allow_null=True)
    physical_mwh = MegawattField(source="physical_kwh", allow_null=True)
    virtual_load_mwh = MegawattField(source="virtual_load_kwh", allow_null=True)
    virtual_supply_mwh = MegawattField(source="virtual_supply_kwh", allow_null=True)
    percent_physical = PercentField(source="physical_share", allow_null=True)
    percent_with_virtuals = PercentField(source="net_share", allow_null=True)
