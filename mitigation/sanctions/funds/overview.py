from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.cases.overview import ITEMS_SHOWN, TODAY, Item, Panel
from mitigation.rules import wording
from mitigation.sanctions.billing.roles import DISTRIBUTE
from mitigation.sanctions.funds.distribution import pending
from mitigation.sanctions.models.billing import Invoice


@TODAY.add(DISTRIBUTE, 77)
def to_distribute(user: User) -> Panel:
    waiting, url = pending(Invoice.objects.visible_to(user)), reverse("sanctions:funds")
    items = [
        Item(item.account.invoice.number, url, wording.money(item.amount)) for item in waiting[:ITEMS_SHOWN]
    ]
    return Panel("Funds to distribute or recover", len(waiting), items, url)
