from rest_framework import routers, serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.roles import ISO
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


router = routers.SimpleRouter()
router.register("jobs", JobViewSet)
