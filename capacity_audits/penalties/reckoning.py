"""Gathering what one month's penalty rests on, and working it out."""

from datetime import date
from itertools import takewhile

from capacity_audits.models.penalties import CapacityPenalty, Controlled, Reckoning
from capacity_audits.models.prices import ControlledCapacity, PriceEffect
from capacity_audits.penalties import overlaps
from capacity_audits.penalties.sources import Sources
from capacity_audits.prices.auctions import Missing
from mitigation.market.models import Resource
from mitigation.rules import capacity_penalty, wording
from mitigation.rules.capacity_auction import SECTION
from mitigation.rules.capacity_audits import Action
from mitigation.rules.capacity_effect import Withheld, month_before, month_name, months_from, rise_beyond
from mitigation.rules.capacity_penalty import ZoneRise
from mitigation.rules.capacity_zones import zones_holding
from mitigation.rules.trace import TraceStep

_RERUN_AS_ENTERED = TraceStep(
    SECTION, "The re-run's rise is charged in full, with no allowance for another violation in this month."
)


def reckon(case: CapacityPenalty, month: date, sources: Sources | None = None) -> Reckoning:
    """Or raise Missing, with all that the month is waiting for. Several months can share their `sources`."""
    sources = sources or Sources(case, month)
    needs, zones = overlaps.needs(case, sources.overlaps, month), sources.zones
    try:
        effect = sources.price_effect(month)
        met = month if effect.met_in else _met_before(sources, month)
        zones = [each.zone for each in effect.effects if met and each.prices.rise]
    except Missing as missing:
        needs += missing.needs
    try:
        controlled = _controlled(sources, month, zones)
    except Missing as missing:
        needs += missing.needs
    if needs:
        raise Missing(needs)

    others, parameters = _other_violations(sources, month), sources.parameters[month]
    charges, trace = [], [*effect.trace, capacity_penalty.explain_start(met, parameters)]
    if met:
        charges = capacity_penalty.charges(effect.withheld.kw, _rises(effect, controlled, others), parameters)
        trace += [_RERUN_AS_ENTERED] if others and any(each.is_rerun for each in effect.effects) else []
        trace += capacity_penalty.explain_charges(charges, parameters)
    return Reckoning(
        price_effect=effect, controlled=controlled, other_violations=others, charges=charges, trace=trace
    )


def _met_before(sources: Sources, month: date) -> date | None:
    """The finding may rest on a forecast, or on an auction that still had the capacity. A charge may not."""
    needs = []
    for earlier in months_from(sources.case.first_month, month_before(month)):
        try:
            if sources.case.withheld_in(earlier) and sources.price_effect(earlier).met_in:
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


def _controlled(sources: Sources, month: date, zones: list[str]) -> list[Controlled]:
    def counts(resource: Resource) -> bool:
        return bool(set(zones) & set(zones_holding(resource.zone)))

    case, in_ucap = sources.case, sources.parameters[month].controlled_capacity_in_ucap
    audit, group, held = case.audit, sources.group(month), sources.rows(ControlledCapacity, month)
    rows = [row for row in held if row.party_id in group and counts(row.resource)]
    # Whatever the group bids must be accounted for, if only by a zero or by another party's Control.
    accounted_for = {row.resource_id for row in held}
    withheld = case.icap_withheld_in(month)
    is_retired = audit.action == Action.RETIREMENT and withheld == audit.icap_kw
    if is_retired or withheld >= audit.resource.capability_kw:
        accounted_for.add(audit.resource_id)
    needs, bid = [], [each for each in sources.resources_bid(month) if each.pk not in accounted_for]
    if lacking := [resource.name for resource in bid if counts(resource)]:
        needs.append(f"No MW under Control are held for {wording.series(lacking)}.")
        if audit.resource in bid and counts(audit.resource):
            needs.append(
                f"{audit.resource} is not wholly withheld, so it needs a row for the MW that remain."
            )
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


def _other_violations(sources: Sources, month: date) -> list[Withheld]:
    """Those drafted for the month before this one was, which have had their part of the rise."""
    drafts, group = sources.drafts(month), sources.group(month)
    latest = {draft.case_id: draft for draft in drafts}
    before = takewhile(lambda draft: draft.case_id != sources.case.pk, drafts)
    others = (draft.case for draft in before if draft.version == 1 and draft.case.party_id in group)
    return [
        Withheld(other.audit.resource.zone, kw)
        for other in others
        if (kw := other.withheld_in(month)) and not other.audit.invalid_because and latest[other.pk].amount
    ]
