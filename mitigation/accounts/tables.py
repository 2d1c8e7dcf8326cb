from typing import Any

import django_filters
import django_tables2 as tables
from django.db.models import Q, QuerySet

from mitigation.accounts.models import AccessEntry, MarketParty, MarketPartyQuerySet, User
from mitigation.accounts.roles import Role
from mitigation.core.tables import CountColumn, DayFilter, MomentColumn, badge


def _parties(request: Any) -> QuerySet[MarketParty]:
    user = getattr(request, "user", None)
    return MarketParty.objects.visible_to(user) if user and user.is_active else MarketParty.objects.none()


class PartyFilter(django_filters.ModelChoiceFilter):
    """Offers only the Market Parties that the viewer may see."""

    def __init__(self, label: str = "Market Party", **kwargs: Any) -> None:
        super().__init__(queryset=_parties, label=label, **kwargs)


class UserTable(tables.Table):
    name = tables.Column(linkify=("accounts:user", [tables.A("pk")]))
    email = tables.Column("E-mail address")
    role = tables.Column()
    parties = tables.ManyToManyColumn(verbose_name="Market Parties")
    is_active = tables.Column("Account")
    has_two_factor = tables.Column("Two-factor")
    last_login = MomentColumn("Last signed in")

    def render_has_two_factor(self, value: bool) -> str:
        return badge("On", "good") if value else badge("Off")

    def render_is_active(self, record: User) -> str:
        if not record.is_active:
            return badge("Closed")
        return (
            badge("Open", "good")
            if record.has_usable_password() or record.last_login
            else badge("No password yet", "warn")
        )


class UserFilter(django_filters.FilterSet):
    q = django_filters.CharFilter(label="Name or e-mail", method="matching")
    role = django_filters.ChoiceFilter(choices=Role.choices)
    party = django_filters.ModelChoiceFilter(
        "parties", label="Market Party", queryset=MarketParty.objects.all()
    )

    def matching(self, users: QuerySet[User], name: str, text: str) -> QuerySet[User]:
        return users.filter(Q(name__icontains=text) | Q(email__icontains=text))


class MarketPartyTable(tables.Table):
    name = tables.Column("Market Party", linkify=True)
    affiliate_group = tables.Column("Affiliate group today")
    notice_email = tables.Column("Notice address", default=badge("None", "warn"))
    user_count = CountColumn("Users")

    class Meta:
        empty_text = "There is no Market Party yet. Importing the resource list adds them."

    def before_render(self, request: Any) -> None:
        if request.user.is_party:
            self.empty_text = "You act for no Market Party. A party’s administrator can invite you."


class MarketPartyFilter(django_filters.FilterSet):
    name = django_filters.CharFilter(label="Name", lookup_expr="icontains")
    lacks = django_filters.ChoiceFilter(
        label="Show",
        choices=[
            ("notice_address", "With no notice address"),
            ("billing_address", "With no billing address"),
            ("users", "With no users"),
        ],
        method="lacking",
    )

    def lacking(self, parties: MarketPartyQuerySet, name: str, need: str) -> MarketPartyQuerySet:
        return parties.lacking(need)


class OwnAccessTable(tables.Table):
    TONES = {AccessEntry.Kind.FAILURE.value: "warn", AccessEntry.Kind.LOCKOUT.value: "bad"}

    at = MomentColumn("When")
    kind = tables.Column("What")
    detail = tables.Column(orderable=False)
    by = tables.Column("Done by")
    address = tables.Column("From")

    def render_kind(self, record: AccessEntry) -> str:
        return badge(record.get_kind_display(), self.TONES.get(record.kind, ""))


class AccessTable(OwnAccessTable):
    user = tables.Column("Account")

    class Meta:
        sequence = ["at", "user", "..."]

    def render_detail(self, record: AccessEntry) -> str:
        return record.detail_for(self.request.user) or "Not shown to administrators"


class OwnAccessFilter(django_filters.FilterSet):
    kind = django_filters.ChoiceFilter(label="What", choices=AccessEntry.Kind.choices)
    first_day = DayFilter("at", label="From", lookup_expr="date__gte")
    through = DayFilter("at", label="Through", lookup_expr="date__lte")


class AccessFilter(OwnAccessFilter):
    q = django_filters.CharFilter(label="Name, e-mail or network address", method="matching")

    def matching(self, entries: QuerySet[AccessEntry], name: str, text: str) -> QuerySet[AccessEntry]:
        return entries.filter(
            Q(user__name__icontains=text) | Q(user__email__icontains=text) | Q(address=text)
        )
