from datetime import date
from typing import Any

from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from capacity_audits.common.api import FIELDS, CapacityFilingViewSet, CapacitySerializer
from capacity_audits.common.tables import CapacityFilter
from capacity_audits.deactivation import timetable
from capacity_audits.deactivation.forms import NoticeForm, PlanForm
from capacity_audits.models.deactivation import DateNotice, Deactivation
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import CASE_PARTICIPANTS
from mitigation.core.api import require_valid


class TimetableSerializer(serializers.Serializer[timetable.Timetable]):
    last_day_for_notice = serializers.DateField(source="schedule.last_day_for_notice")
    is_timely = serializers.BooleanField(source="schedule.is_timely")
    determination_due = serializers.DateField(source="due_on", allow_null=True)
    valid_from = serializers.DateField(source="schedule.valid_from")
    valid_through = serializers.DateField(source="schedule.valid_through")


class DateNoticeSerializer(serializers.ModelSerializer[DateNotice]):
    route = serializers.CharField()
    finding = serializers.CharField()
    audit = serializers.CharField(allow_null=True)
    step_on = serializers.DateField(allow_null=True)
    should_be_rescinded = serializers.BooleanField()
    validity = serializers.SerializerMethodField()
    dates = serializers.SerializerMethodField()

    class Meta:
        model = DateNotice
        fields = [
            *("route", "received_on", "target", "explanation", "finding", "audit", "step_on", "rescinded_on"),
            *("should_be_rescinded", "validity", "dates"),
        ]

    def get_validity(self, notice: DateNotice) -> str:
        return notice.validity()[0]

    @extend_schema_field(TimetableSerializer)
    def get_dates(self, notice: DateNotice) -> Any:
        return TimetableSerializer(timetable.of(notice)).data


class DeactivationSerializer(CapacitySerializer):
    action = serializers.CharField()

    class Meta:
        model = Deactivation
        fields = [
            *FIELDS,
            *(
                "action",
                "received_on",
                "planned_on",
                "rationale",
                "missing",
                "complete_on",
                "assessment_start",
            ),
            *("all_data_on", "reported_on", "deactivated_on", "was_timely"),
        ]


class DeactivationDetailSerializer(DeactivationSerializer):
    date_notices = DateNoticeSerializer(many=True)
    requests = serializers.ListField(source="rulings.all", child=serializers.CharField())
    audits = serializers.ListField(source="capacity_audits.all", child=serializers.CharField())

    class Meta(DeactivationSerializer.Meta):
        fields = [*DeactivationSerializer.Meta.fields, "date_notices", "requests", "audits"]


@open_to(CASE_PARTICIPANTS)
class DeactivationViewSet(CapacityFilingViewSet):
    """What is particular to Generator Deactivation Notices. Their steps are under `cases`."""

    queryset = Deactivation.objects.select_related("party")
    serializer_class = DeactivationSerializer
    detail_serializer_class = DeactivationDetailSerializer
    filterset_class = CapacityFilter
    route = "api:deactivations-list"
    page = "capacity_audits:file_deactivation"
    form_class = NoticeForm

    @extend_schema(
        parameters=[
            OpenApiParameter("planned_on", date, required=True),
            OpenApiParameter("assessment_start", date),
        ],
        responses=TimetableSerializer,
    )
    @action(detail=False)
    def plan(self, request: Request) -> Response:
        """The dates for a planned deactivation or trigger date, as if notice were given today."""
        form = PlanForm(request.query_params)
        require_valid(form)
        return Response(TimetableSerializer(timetable.planned(**form.cleaned_data)).data)
