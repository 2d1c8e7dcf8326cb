from django.db.models import Q
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, SUPERVISORS
from mitigation.cases.overview import SEARCH, TODAY, Item, Panel
from mitigation.measures.models.virtual_limits import MarketLimit


def _item(record: MarketLimit) -> Item:
    return Item(record.number, record.get_absolute_url(), record.limits.in_words(), record.status, "info")


@TODAY.add(SUPERVISORS, 31)
def to_approve(user: User) -> Panel:
    rows = MarketLimit.objects.visible_to(user).awaiting_approval().exclude(proposed_by=user)
    return Panel.of(
        "Virtual limits for all participants to approve",
        rows,
        _item,
        reverse("measures:market_limits"),
        is_own=True,
    )


@SEARCH.add(CASE_PARTICIPANTS, 80)
def matching(user: User, text: str) -> Panel:
    rows = MarketLimit.objects.visible_to(user).filter(Q(number__icontains=text) | Q(finding__icontains=text))
    return Panel.of("Limits for all participants", rows.select_related("imposed"), _item)
