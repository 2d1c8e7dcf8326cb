from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import CASE_PARTICIPANTS, PARTIES
from mitigation.cases.overview import ITEMS_SHOWN, SEARCH, TODAY, Item, Panel
from mitigation.measures.in_force import register
from mitigation.measures.in_force.registry import Measure
from mitigation.measures.in_force.tables import EVERYONE


def _item(measure: Measure, user: User) -> Item:
    label = ": ".join(filter(None, [measure.label, measure.place]))
    detail = f"{measure.terms} Until {measure.end.when}."
    if not (measure.party and user.acts_for_one_party):
        detail = f"{measure.party or EVERYONE} · {detail}"
    return Item(label, measure.url, detail, measure.status.label, measure.status.tone)


@TODAY.add(PARTIES, 57)
def own_measures(user: User) -> Panel:
    items = [_item(measure, user) for measure in register.measures(user)]
    url = reverse("measures:register")
    return Panel("Measures that bind you", len(items), items[:ITEMS_SHOWN], url, needs_action=False)


@SEARCH.add(CASE_PARTICIPANTS, 45)
def measures(user: User, text: str) -> Panel:
    items = [
        item
        for item in (_item(measure, user) for measure in register.measures(user))
        if all(word in f"{item.label} {item.detail}".lower() for word in text.lower().split())
    ]
    return Panel("Measures in force", len(items), items[: ITEMS_SHOWN * 5])
