from rest_framework import serializers

from mitigation.accounts.access import open_to
from mitigation.accounts.roles import ISO
from mitigation.accounts.viewsets import VisibleViewSet
from mitigation.cases.models import Notice
from mitigation.cases.tables.notices import NoticeFilter


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    status = serializers.CharField()

    class Meta:
        model = Notice
        fields = ["id", "to", "subject", "body", "written_at", "status", "sent_at", "last_failure", "job"]


@open_to(ISO)
class NoticeViewSet(VisibleViewSet):
    queryset = Notice.objects.all()
    serializer_class = NoticeSerializer
    filterset_class = NoticeFilter
