import django_tables2 as tables

from capacity_audits.models.audits import CapacityCase
from mitigation.cases.status import status_for
from mitigation.cases.tables.cases import PartyCaseFilter
from mitigation.core.tables import UNBROKEN, MegawattColumn, badge


class CapacityTable(tables.Table):
    number = tables.Column("Case", linkify=True, attrs=UNBROKEN)
    party = tables.Column("Market Party", order_by="party__name")
    resource = tables.Column(order_by="resource__name")
    ucap_kw = MegawattColumn("UCAP (MW)")
    # Sorting by it would show a Market Party how far the ISO's deliberations are.
    state = tables.Column("Status", orderable=False)

    def render_state(self, record: CapacityCase) -> str:
        status = status_for(record, self.request.user)
        return badge(record.outcome or status.label, "" if record.closed_at else status.tone)


class CapacityFilter(PartyCaseFilter):
    kind = None
