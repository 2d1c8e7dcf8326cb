import django_filters
import django_tables2 as tables

from mitigation.cases.models import Notice
from mitigation.cases.models.notice import NoticeQuerySet
from mitigation.core.tables import MomentColumn, badge


class NoticeTable(tables.Table):
    subject = tables.Column(linkify=True)
    to = tables.Column()
    written_at = MomentColumn("Written")
    delivery = tables.Column("Status")

    class Meta:
        empty_text = "No notice has been written yet. Postings and case steps write them."

    def render_delivery(self, record: Notice) -> str:
        return badge(record.status, record.tone)


class NoticeFilter(django_filters.FilterSet):
    to = django_filters.CharFilter(label="To", lookup_expr="icontains")
    delivery = django_filters.ChoiceFilter(
        label="Status",
        choices=[*Notice.Delivery.choices, ("failed", "Could not be sent")],
        method="by_status",
    )

    def by_status(self, notices: NoticeQuerySet, name: str, status: str) -> NoticeQuerySet:
        return notices.failed() if status == "failed" else notices.filter(delivery=status)
