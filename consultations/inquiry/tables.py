import django_filters
import django_tables2 as tables

from mitigation.accounts.tables import PartyFilter
from mitigation.core.tables import DayColumn, MomentColumn
from mitigation.screens import finding_kinds


class ReferralTable(tables.Table):
    case = tables.Column(linkify=True, order_by="case__number")
    party = tables.Column("Market Party", order_by="party__name")
    finding = tables.Column("Conduct", linkify=True, order_by="finding__kind")
    market_day = DayColumn("Market day", accessor="finding__run__market_day")
    referred_at = MomentColumn("Referred")
    referred_by = tables.Column("By", order_by="referred_by__name")
    penalty = tables.TemplateColumn(
        template_name="consultations/inquiry/referral_penalty.html", orderable=False, exclude_from_export=True
    )

    class Meta:
        empty_text = "Nothing has been referred. A referral is one way in which a conduct inquiry can end."


class ReferralFilter(django_filters.FilterSet):
    party = PartyFilter()
    kind = django_filters.ChoiceFilter("finding__kind", choices=finding_kinds.choices, label="Conduct")
