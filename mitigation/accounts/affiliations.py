"""Who was whose Affiliate on a market day."""

from datetime import date

from mitigation.accounts.models import Affiliation, MarketParty


def groups_on(day: date) -> dict[int, str]:
    """The group of each party that was in one, by the party's id."""
    return dict(Affiliation.objects.on(day).exclude(group="").values_list("party_id", "group"))


def affiliates_on(party: MarketParty, day: date) -> list[MarketParty]:
    """Without the party itself."""
    groups = groups_on(day)
    together = [other for other, group in groups.items() if group == groups.get(party.pk)]
    return list(MarketParty.objects.filter(pk__in=together).exclude(pk=party.pk))


def as_spelled_before(group: str) -> str:
    """A difference of capitals or spaces must not make a second group."""
    group = " ".join(group.split())
    held = Affiliation.objects.standing().filter(group__iexact=group).first()
    return held.group if held else group
