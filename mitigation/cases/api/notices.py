from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases import serializers
from mitigation.cases.models import Notice
from mitigation.cases.tables import NoticeFilter


@open_to(ISO)
class NoticeViewSet(VisibleViewSet):
    queryset = Notice.objects.all()
    serializer_class = serializers.NoticeSerializer
    filterset_class = NoticeFilter
