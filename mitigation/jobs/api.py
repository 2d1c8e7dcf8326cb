from drf_spectacular.utils import extend_schema
from rest_framework import serializers, status
from rest_framework.decorators import action
from rest_framework.request import Request
from rest_framework.response import Response

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.jobs import services
from mitigation.jobs.models import Job
from mitigation.jobs.tables import JobFilter


class JobSerializer(serializers.ModelSerializer[Job]):
    class Meta:
        model = Job
        fields = [
            "id",
            "title",
            "state",
            "percent_done",
            "message",
            "result_url",
            "requested_at",
            "finished_at",
        ]


@open_to(ISO)
class JobViewSet(VisibleViewSet):
    queryset = Job.objects.all()
    serializer_class = JobSerializer
    filterset_class = JobFilter

    @extend_schema(request=None, responses={202: JobSerializer})
    @action(detail=True, methods=["post"])
    def retry(self, request: Request, pk: str) -> Response:
        """Try a failed job again."""
        services.retry(self.get_object())
        return Response(self.get_serializer(self.get_object()).data, status.HTTP_202_ACCEPTED)
