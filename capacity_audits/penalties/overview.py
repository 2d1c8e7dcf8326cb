from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.penalties import months
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, SUPERVISORS
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.rules import wording
from mitigation.rules.capacity_effect import month_name


def _open(user: User) -> list[CapacityPenalty]:
    cases = CapacityPenalty.objects.visible_to(user).filter(closed_at=None)
    return list(cases.select_related("party", "audit").prefetch_related("withholdings"))


@TODAY.add(SUPERVISORS, 45)
def months_to_approve(user: User) -> Panel:
    items = [
        Item(f"{case}, {draft}", draft.get_absolute_url(), f"{case.party}: {wording.money(draft.amount)}")
        for case in _open(user)
        for draft in months.to_approve(case)
    ]
    return Panel("Capacity penalty months to approve", len(items), items, is_own=True)


@TODAY.add(ISO, 46)
def months_waiting(user: User) -> Panel:
    items = [
        Item(f"{held.case}, {month_name(month)}", held.case.get_absolute_url(), " ".join(needs))
        for held in map(months.sources_of, _open(user))
        for month in months.undrafted(held.case)
        if (needs := months.needs_of(held, month))
    ]
    return Panel("Capacity penalty months waiting for data", len(items), items)
