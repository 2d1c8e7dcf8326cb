import django_filters
import django_tables2 as tables

from mitigation.core.tables import MomentColumn, badge
from mitigation.jobs.models import Job


class JobTable(tables.Table):
    title = tables.Column("Job", linkify=True)
    state = tables.Column()
    requested_by = tables.Column("Asked by", default="The system")
    requested_at = MomentColumn("Asked")
    finished_at = MomentColumn("Finished")

    class Meta:
        empty_text = "No job has run yet. Imports, screens and notices appear here."

    def render_state(self, record: Job) -> str:
        return badge(record.get_state_display(), record.tone)


class JobFilter(django_filters.FilterSet):
    class Meta:
        model = Job
        fields = ["state"]
