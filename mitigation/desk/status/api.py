from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ADMINISTRATORS, ISO
from mitigation.accounts.viewsets import SignedInView
from mitigation.desk.models import Process
from mitigation.desk.status.services import status_for


class ProcessSerializer(serializers.ModelSerializer[Process]):
    class Meta:
        model = Process
        fields = ["host", "pid", "started_at", "seen_at"]


class StatusPartSerializer(serializers.Serializer[Any]):
    duty = serializers.CharField()
    running = ProcessSerializer(many=True)
    last_seen_at = serializers.DateTimeField(allow_null=True)
    jobs_running = serializers.IntegerField()
    jobs_waiting = serializers.IntegerField()
    waiting_since = serializers.DateTimeField(allow_null=True)


class FailedJobSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    title = serializers.CharField()
    message = serializers.CharField(allow_blank=True)
    finished_at = serializers.DateTimeField(allow_null=True)


class SystemStatusSerializer(serializers.Serializer[Any]):
    is_running = serializers.BooleanField()
    broker_answers = serializers.BooleanField()
    parts = StatusPartSerializer(many=True)
    failed_count = serializers.IntegerField()
    failed_jobs = FailedJobSerializer(many=True)


@open_to(ISO | ADMINISTRATORS)
class StatusView(SignedInView):
    @extend_schema(responses=SystemStatusSerializer)
    def get(self, request: Request) -> Response:
        """The workers, the scheduler, the broker and the latest failed jobs."""
        return Response(SystemStatusSerializer(status_for(self.user)).data)
