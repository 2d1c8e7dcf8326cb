from typing import Any

from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers

from mitigation.cases.serializers import DeadlineSerializer
from mitigation.core.api import MoneyField, PartyNameField, TraceStepSerializer
from mitigation.screens.evidence.guarantee import AMOUNTS
from mitigation.screens.models import Finding, Handling, Posting, PostingSchedule, Run
from mitigation.screens.services import replays


class ScreenSerializer(serializers.Serializer[Any]):
    day = serializers.DateField()
    through = serializers.DateField(required=False)
    post = serializers.BooleanField(required=False)


class RunSerializer(serializers.ModelSerializer[Run]):
    adjustment = MoneyField()

    class Meta:
        model = Run
        fields = [
            *["id", "market_day", "screened_at", "posted_at", "lacks", "bids_tested", "bids_failing"],
            *["resources_not_tested", "resources_mitigated", "adjustment"],
        ]


class FindingSerializer(serializers.ModelSerializer[Finding]):
    party_name = PartyNameField()
    amount = MoneyField(allow_null=True)
    handling = serializers.CharField()

    class Meta:
        model = Finding
        fields = [
            *["id", "run", "kind", "party", "party_name", "resource", "subject", "market", "component"],
            *["hours", "extent", "amount", "is_repeat", "handling"],
        ]


class DispositionSerializer(serializers.Serializer[Any]):
    handling = serializers.ChoiceField(Handling.choices)
    reason = serializers.CharField()


class DismissalSerializer(serializers.Serializer[Any]):
    findings = serializers.ListField(child=serializers.IntegerField(), write_only=True)
    reason = serializers.CharField(write_only=True)
    dismissed = serializers.IntegerField(read_only=True, help_text="How many were still open.")


class PostingSerializer(serializers.ModelSerializer[Posting]):
    party_name = PartyNameField()
    guarantee_as_bid = MoneyField()
    guarantee_mitigated = MoneyField()
    adjustment = MoneyField()
    request_deadline = DeadlineSerializer()

    class Meta:
        model = Posting
        fields = [
            *["id", "party", "party_name", "resource", "market_day"],
            *["revision", "posted_at", "from_consultation"],
            *["guarantee_as_bid", "guarantee_mitigated", "adjustment", "is_estimate", "mitigated_bids"],
            "request_deadline",
        ]


class GuaranteeHourSerializer(serializers.Serializer[Any]):
    hour_beginning = serializers.DateTimeField(source="hour")
    commitment = serializers.CharField()

    def get_fields(self) -> dict[str, Any]:
        return super().get_fields() | {name: MoneyField(allow_null=True) for name in AMOUNTS}


class PostingWorkingsSerializer(serializers.Serializer[Any]):
    trace = TraceStepSerializer(many=True)
    hours = GuaranteeHourSerializer(many=True)


class PostingScheduleSerializer(serializers.ModelSerializer[PostingSchedule]):
    at_time = serializers.CharField(help_text="Eastern, such as `09:00`.")

    class Meta:
        model = PostingSchedule
        fields = ["is_on", "first_market_day", "days_after", "at_time"]


class DataReadSerializer(serializers.Serializer[replays.DataRead]):
    kind = serializers.CharField(source="label")
    version = serializers.IntegerField(source="of_the_day.version", allow_null=True)
    earlier_days = serializers.IntegerField()
    corrected_since = serializers.ListField(child=serializers.DateField())


class RunInputsSerializer(serializers.Serializer[Run]):
    market_data = serializers.SerializerMethodField()
    records = serializers.SerializerMethodField(help_text="How many rows of each kind.")
    parameters = serializers.DictField(source="manifest.parameters")
    holidays = serializers.ListField(source="manifest.holidays", child=serializers.CharField())
    tables = serializers.ListField(child=serializers.CharField())

    @extend_schema_field(DataReadSerializer(many=True))
    def get_market_data(self, run: Run) -> Any:
        return [DataReadSerializer(read).data for read in replays.data_read(run)]

    def get_records(self, run: Run) -> dict[str, int]:
        return dict(replays.records_read(run))


class TableRowSerializer(serializers.Serializer[dict[str, Any]]):
    cells = serializers.DictField(source="*", help_text="By column.")
