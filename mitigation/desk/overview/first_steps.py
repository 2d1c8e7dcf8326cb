"""Today, on an installation that has no screen and no case yet."""

from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO
from mitigation.cases.models import Case
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.market.coverage import days_with_bids
from mitigation.market.models import Resource
from mitigation.screens.models import Run


@TODAY.add(ISO, 1)
def first_steps(user: User) -> Panel:
    items = [] if Run.objects.exists() or Case.objects.exists() else _still_to_do(user)
    return Panel("Before the first posting", len(items), items, needs_action=False, is_own=True)


def _still_to_do(user: User) -> list[Item]:
    upload = reverse("market:upload")
    resources = Item("Import the resource list", upload, "It names each resource’s Market Party and zone.")
    market_data = Item(
        "Import bids, prices and schedules",
        upload,
        "Include the months before the first day to screen: reference levels rest on them.",
    )
    screen = Item(
        "Screen a day", reverse("screens:start_run"), "No Market Party sees a result until it is posted."
    )
    steps = [(resources, Resource.objects.exists()), (market_data, days_with_bids(user)), (screen, False)]
    return [item for item, is_done in steps if not is_done]
