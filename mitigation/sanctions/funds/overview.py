from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.cases.overview import ITEMS_SHOWN, TODAY, Item, Panel
from mitigation.rules import wording
from mitigation.sanctions.billing.roles import DISTRIBUTE
from mitigation.sanctions.funds.distribution import Pending, pending
from mitigation.sanctions.models.billing import Invoice


@TODAY.add(DISTRIBUTE, 77)
def to_distribute(user: User) -> Panel:
    waiting, url = pending(Invoice.objects.visible_to(user)), reverse("sanctions:funds")

    def item(funds: Pending) -> Item:
        move = "recover" if funds.amount < 0 else "distribute"
        invoice = funds.account.invoice
        return Item(f"{wording.money(abs(funds.amount))} to {move}", url, f"{invoice} · {invoice.party}")

    return Panel("Funds to distribute or recover", len(waiting), list(map(item, waiting[:ITEMS_SHOWN])), url)
