"""Gathering what one month's penalty rests on, and working it out."""

from datetime import date

from capacity_audits.models.penalties import CapacityPenalty, Controlled, MonthlyPenalty, Reckoning
from capacity_audits.models.prices import ControlledCapacity, PriceEffect
from capacity_audits.penalties import overlaps
from capacity_audits.prices.auctions import Missing, price_effect
from mitigation.accounts.affiliations import affiliates_on
from mitigation.market.models import Resource
from mitigation.rules import capacity_penalty, wording
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_audits import Action
from mitigation.rules.capacity_effect import Withheld, month_before, month_name, months_from, rise_beyond
from mitigation.rules.capacity_penalty import ZoneRise
from mitigation.rules.capacity_zones import zones_holding
from mitigation.rules.trace import TraceStep
from mitigation.tariff.services import parameters_on

_RERUN_AS_ENTERED = TraceStep(
    SECTION, "The re-run's rise is charged in full, with no allowance for another violation in this month."
)


def reckon(case: CapacityPenalty, month: date) -> Reckoning:
    """Or raise Missing, with all that the month is waiting for."""
    group = [case.party_id, *(party.pk for party in affiliates_on(case.party, month))]
    needs = overlaps.needs(case, month)
    zones = [zone.value for zone in case.audit.zones]
    try:
        effect = price_effect(case.audit.resource, case.withheld_in(month), month)
        met = month if effect.met_in else _met_before(case, month)
        zones = [each.zone for each in effect.effects if met and each.prices.rise]
    except Missing as missing:
        needs += missing.needs
    try:
        controlled = _controlled(case, month, group, zones)
    except Missing as missing:
        needs += missing.needs
    if needs:
        raise Missing(needs)

    others, parameters = _other_violations(case, month, group), parameters_on(month)
    charges, trace = [], [*effect.trace, capacity_penalty.explain_start(met, parameters)]
    if met:
        charges = capacity_penalty.charges(effect.withheld.kw, _rises(effect, controlled, others), parameters)
        trace += [_RERUN_AS_ENTERED] if others and any(each.is_rerun for each in effect.effects) else []
        trace += capacity_penalty.explain_charges(charges, parameters)
    return Reckoning(
        price_effect=effect, controlled=controlled, other_violations=others, charges=charges, trace=trace
    )


def _met_before(case: CapacityPenalty, month: date) -> date | None:
    """The finding may rest on a forecast, or on an auction that still had the capacity. A charge may not."""
    needs = []
    for earlier in months_from(case.first_month, month_before(month)):
        try:
            if (kw := case.withheld_in(earlier)) and price_effect(case.audit.resource, kw, earlier).met_in:
                return earlier
        except Missing as missing:
            needs += missing.needs
    if needs:
        raise Missing(needs)
    return None


def _rises(effect: PriceEffect, controlled: list[Controlled], others: list[Withheld]) -> list[ZoneRise]:
    uncharged = rise_beyond(effect.auction, effect.withheld, others) if others else {}
    return [
        ZoneRise(
            each.zone,
            each.prices.rise,
            sum(row.kw for row in controlled if each.zone in zones_holding(row.load_zone)),
            None if each.is_rerun else uncharged.get(each.zone),
        )
        for each in effect.effects
    ]


def _controlled(case: CapacityPenalty, month: date, group: list[int], zones: list[str]) -> list[Controlled]:
    def counts(resource: Resource) -> bool:
        return bool(set(zones) & set(zones_holding(resource.zone)))

    audit, in_ucap = case.audit, parameters_on(month).controlled_capacity_in_ucap
    held = ControlledCapacity.objects.filter(month=month).select_related("party", "resource")
    rows = [row for row in held.filter(party__in=group).order_by("resource", "party") if counts(row.resource)]
    # Whatever the group bids must be accounted for, if only by a zero or by another party's Control.
    bid = Resource.objects.bid_by(group, month).exclude(pk__in=held.values("resource"))
    withheld = case.icap_withheld_in(month)
    is_retired = audit.action == Action.RETIREMENT and withheld == audit.icap_kw
    if is_retired or withheld >= audit.resource.capability_kw:
        bid = bid.exclude(pk=audit.resource_id)
    needs = []
    if lacking := [resource.name for resource in bid if counts(resource)]:
        needs.append(f"No MW under Control are held for {wording.series(lacking)}.")
    if lacking := [row.resource.name for row in rows if in_ucap and row.icap_kw and row.ucap_kw is None]:
        needs.append(f"No UCAP under Control is held for {wording.series(lacking)}.")
    left_in = sum(row.icap_kw for row in rows if row.resource_id == audit.resource_id)
    if left_in and left_in + withheld > audit.resource.capability_kw:
        needs.append(
            f"The {wording.megawatts(left_in)} MW under Control of {audit.resource}, with those withheld, are more "
            "than its capability. Leave the withheld MW out of that row."
        )
    if needs:
        raise Missing([f"{month_name(month)}: {need}" for need in needs])
    return [
        Controlled(
            party_id=row.party_id,
            party=row.party.name,
            resource=row.resource.name,
            load_zone=row.resource.zone,
            kw=row.ucap_kw or 0 if in_ucap else row.icap_kw,
        )
        for row in rows
        if row.icap_kw
    ]


def _other_violations(case: CapacityPenalty, month: date, group: list[int]) -> list[Withheld]:
    """Those drafted for the month before this one was, which have had their part of the rise."""
    first_drafts = MonthlyPenalty.objects.filter(month=month, version=1, case__party__in=group)
    if own := first_drafts.filter(case=case).first():
        first_drafts = first_drafts.filter(pk__lt=own.pk)
    others = (draft.case for draft in first_drafts.select_related("case__audit__resource").order_by("pk"))
    return [
        Withheld(other.audit.resource.zone, kw)
        for other in others
        if (kw := other.withheld_in(month))
        and not other.audit.invalid_because
        and other.months.filter(month=month).latest("version").amount
    ]
