from rest_framework import mixins, serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.jobs.api import JobSerializer
from mitigation.screens.models import Replay
from mitigation.screens.services import replays


class ReplaySerializer(serializers.ModelSerializer[Replay]):
    job = JobSerializer(read_only=True)
    is_same = serializers.BooleanField(read_only=True, allow_null=True)

    class Meta:
        model = Replay
        fields = ["id", "run", "asked_at", "job", "is_same", "tables"]
        read_only_fields = ["asked_at", "tables"]


@open_to(ISO_AND_MMU)
class ReplayViewSet(mixins.CreateModelMixin, VisibleViewSet):
    """Stored runs worked out again, in the background. `is_same` is null until the job is done."""

    queryset = Replay.objects.select_related("job")
    serializer_class = ReplaySerializer

    def perform_create(self, serializer: serializers.BaseSerializer[Replay]) -> None:
        serializer.instance = replays.ask_for_replay(serializer.validated_data["run"], self.user)
