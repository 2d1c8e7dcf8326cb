from rest_framework import routers, serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.api import VisibleViewSet
from mitigation.accounts.models import AccessEntry
from mitigation.accounts.roles import SIGNED_IN


class AccessEntrySerializer(serializers.ModelSerializer[AccessEntry]):
    detail = serializers.SerializerMethodField()

    class Meta:
        model = AccessEntry
        fields = ["id", "at", "kind", "user", "by", "address", "detail"]

    def get_detail(self, entry: AccessEntry) -> str:
        return entry.detail_for(self.context["request"].user)


@open_to(SIGNED_IN)
class AccessLogViewSet(VisibleViewSet):
    """Sign-ins, changes to accounts, and downloads."""

    queryset = AccessEntry.objects.all()
    serializer_class = AccessEntrySerializer


router = routers.SimpleRouter()
router.register("access-log", AccessLogViewSet)
