import django_filters
import django_tables2 as tables

from capacity_audits.common.tables import CapacityFilter, CapacityTable
from mitigation.core.tables import DayColumn
from mitigation.rules.capacity_audits import Action


class AuditTable(CapacityTable):
    action = tables.Column()
    out_from = DayColumn("Out from")
    decision_on = DayColumn("Decision date")

    class Meta:
        sequence = ["...", "state"]
        empty_text = "No retirement, removal, derate or reclassification has been filed or recorded."


class AuditFilter(CapacityFilter):
    action = django_filters.ChoiceFilter(label="Action", choices=Action.choices())
