"""Gathering what one month's penalty rests on, and working it out."""

from datetime import date

from capacity_audits.models.penalties import CapacityPenalty, Controlled, MonthlyPenalty, Reckoning
from capacity_audits.models.prices import ControlledCapacity, PriceEffect
from capacity_audits.prices.auctions import Missing, price_effect
from mitigation.accounts.affiliations import affiliates_on
from mitigation.market.models import Resource
from mitigation.rules import capacity_penalty, wording
from mitigation.rules.capacity_audits import Action
from mitigation.rules.capacity_effect import Withheld, month_name, rise_beyond
from mitigation.rules.capacity_penalty import ALREADY_MET, ZoneRise
from mitigation.rules.capacity_zones import zones_holding
from mitigation.tariff.services import parameters_on


def reckon(case: CapacityPenalty, month: date) -> Reckoning:
    """Or raise Missing, with all that the month is waiting for."""
    group = [case.party_id, *(party.pk for party in affiliates_on(case.party, month))]
    needs: list[str] = []
    zones = [zone.value for zone in case.audit.zones]
    try:
        effect = price_effect(case.audit.resource, case.withheld_in(month), month)
        zones = [each.zone for each in effect.effects if each.prices.rise]
    except Missing as missing:
        needs += missing.needs
    try:
        controlled = _controlled(case, month, group, zones)
    except Missing as missing:
        needs += missing.needs
    if needs:
        raise Missing(needs)

    others, parameters = _other_violations(case, month, group), parameters_on(month)
    charges = capacity_penalty.charges(effect.withheld.kw, _rises(effect, controlled, others), parameters)
    return Reckoning(
        price_effect=effect,
        controlled=controlled,
        other_violations=others,
        charges=charges,
        trace=[*effect.trace, ALREADY_MET, *capacity_penalty.explain_charges(charges, parameters)],
    )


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
    if audit.action != Action.DERATE:
        bid = bid.exclude(pk=audit.resource_id)
    needs = []
    if lacking := [resource.name for resource in bid if counts(resource)]:
        needs.append(f"No MW under Control are held for {wording.series(lacking)}.")
    if lacking := [row.resource.name for row in rows if in_ucap and row.icap_kw and row.ucap_kw is None]:
        needs.append(f"No UCAP under Control is held for {wording.series(lacking)}.")
    left_in = sum(row.icap_kw for row in rows if row.resource_id == audit.resource_id)
    if left_in and left_in + case.withheld_in(month) > audit.resource.capability_kw:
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
        if (kw := other.withheld_in(month)) and not other.audit.invalid_because
    ]
