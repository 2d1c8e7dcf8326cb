from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, ISO_AND_MMU
from mitigation.cases.overview import ITEMS_SHOWN, TODAY, Item, Panel
from mitigation.measures.convergence import monitor, rescission
from mitigation.measures.convergence.forms import usual_load_period
from mitigation.measures.convergence.tables import entity_url, zone_url
from mitigation.measures.models.load_bids import LoadBidMeasure
from mitigation.measures.models.virtual_limits import VirtualLimit
from mitigation.rules import wording
from mitigation.rules.percentages import percent_written


@TODAY.add(ISO_AND_MMU, 75)
def alerts(user: User) -> Panel:
    day = monitor.latest_priced_day()
    zones = [
        Item(
            f"{row['zone']}: real-time against day-ahead prices",
            zone_url(row["zone"]),
            f"{wording.money(row['mean_deviation'])} per MWh on average, through {wording.day(day)}",
            f"{percent_written(row['percent_deviation'])} of day-ahead",
            "bad",
        )
        for row in monitor.deviations_on(day).filter("on_alert").iter_rows(named=True)
    ]
    entities = [
        Item(
            f"{row['party']}: load in {row['zone']}",
            entity_url(row),
            f"Through {wording.day(row['last_day'])}",
            f"{percent_written(row['da_share'])} scheduled day-ahead",
            "warn",
        )
        for row in monitor.shares(*usual_load_period(monitor.latest_load_day()))
        if row["on_alert"]
    ]
    items, url = zones + entities, reverse("measures:convergence")
    return Panel("Convergence alerts", len(items), items[:ITEMS_SHOWN], url, needs_action=False)


@TODAY.add(ISO, 56)
def to_reconsider(user: User) -> Panel:
    load = LoadBidMeasure.objects.visible_to(user).select_related("case")
    virtual = VirtualLimit.objects.visible_to(user).select_related("case", "market_limit")
    items = [
        Item(
            str(measure),
            measure.get_absolute_url(),
            f"{wording.series(measure.zones)}: within the alert level",
        )
        for measure in rescission.converged([*load, *virtual])
    ]
    return Panel("Measures whose conditions may have ended", len(items), items)
