import django_tables2 as tables
from django.db.models import OuterRef, QuerySet, Subquery

from mitigation.accounts.models import MarketParty, Membership, User
from mitigation.desk.contacts import reading


def contacts_for(user: User) -> QuerySet[MarketParty]:
    first = Membership.objects.administrators().filter(party=OuterRef("pk")).order_by("pk")
    return MarketParty.objects.visible_to(user).annotate(
        administrator_name=Subquery(first.values("user__name")[:1]),
        administrator_email=Subquery(first.values("user__email")[:1]),
    )


class ContactTable(tables.Table):
    """Its download is the file to fill in."""

    name = tables.Column(reading.PARTY.heading, linkify=True)
    notice_email = tables.Column(reading.NOTICE.heading)
    billing_address = tables.Column(reading.BILLING.heading)
    administrator_name = tables.Column(reading.NAME.heading)
    administrator_email = tables.Column(reading.EMAIL.heading)

    class Meta:
        empty_text = "There is no Market Party yet. Importing the resource list adds them."

    def render_billing_address(self, value: str) -> str:
        return ", ".join(value.splitlines())

    def value_billing_address(self, value: str) -> str:
        return value
