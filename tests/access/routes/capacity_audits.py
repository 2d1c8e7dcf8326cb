from capacity_audits.models import prices
from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.deactivation import Deactivation
from capacity_audits.models.justification import EconomicWorksheet
from capacity_audits.models.outages import ForcedOutage
from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from capacity_audits.models.rulings import Ruling
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, PARTY, Route, Sample, each, own_cases, own_party


def planned():
    return [Sample(query={"planned_on": "2031-06-01"})]


DATA = {
    "capacity-demand-curves": prices.DemandCurve,
    "capacity-supply": prices.ClearedSupply,
    "capacity-offers": prices.SpotOffer,
    "capacity-reruns": prices.RerunPrice,
    "capacity-control": prices.ControlledCapacity,
    "capacity-load-shares": prices.LoadShare,
}


def case_party(row):
    return row.case.party_id


def by_side(args=lambda sheet: [sheet.pk]):
    return Route(
        PARTICIPANTS, each(EconomicWorksheet, args, case_party, lambda sheet: sheet.side), may_refuse=True
    )


months = Route(
    PARTICIPANTS, each(MonthlyPenalty, owner=case_party, per=lambda month: month.is_approved), may_refuse=True
)

ROUTES = {
    "capacity_audits:audits": Route(PARTICIPANTS),
    "capacity_audits:file_audit": Route(ISO | PARTY),
    "capacity_audits:deactivations": Route(PARTICIPANTS),
    "capacity_audits:file_deactivation": Route(ISO | PARTY),
    "capacity_audits:plan_deactivation": Route(PARTICIPANTS, planned),
    "capacity_audits:blank_worksheet": Route(PARTICIPANTS),
    "capacity_audits:worksheets": Route(
        PARTICIPANTS, each(EconomicWorksheet, lambda s: [s.case.number], case_party)
    ),
    "capacity_audits:worksheet_xlsx": by_side(lambda sheet: [sheet.case.number, sheet.side, sheet.version]),
    "capacity_audits:outages": Route(PARTICIPANTS),
    "capacity_audits:file_outage": Route(ISO | PARTY),
    "capacity_audits:penalty_month": months,
    "capacity_audits:auctions": Route(MONITORS),
    "capacity_audits:price_test": Route(MONITORS, each(prices.PriceTest)),
    "api:capacity-audits-list": Route(PARTICIPANTS),
    "api:capacity-audits-drafts": Route(PARTY),
    "api:capacity-audits-detail": Route(PARTICIPANTS, own_cases(CapacityAudit)),
    "api:deactivations-list": Route(PARTICIPANTS),
    "api:deactivations-plan": Route(PARTICIPANTS, planned),
    "api:deactivations-drafts": Route(PARTY),
    "api:deactivations-detail": Route(PARTICIPANTS, own_cases(Deactivation)),
    "api:capacity-worksheets-list": Route(PARTICIPANTS),
    "api:capacity-worksheets-blank": Route(PARTICIPANTS),
    "api:capacity-worksheets-detail": by_side(),
    "api:capacity-worksheets-xlsx": by_side(),
    "api:forced-outages-list": Route(PARTICIPANTS),
    "api:forced-outages-drafts": Route(PARTY),
    "api:forced-outages-detail": Route(PARTICIPANTS, own_cases(ForcedOutage)),
    "api:capacity-penalties-list": Route(PARTICIPANTS),
    "api:capacity-penalties-detail": Route(
        PARTICIPANTS, each(CapacityPenalty, lambda c: [c.number], own_party)
    ),
    "api:capacity-penalty-months-list": Route(PARTICIPANTS),
    "api:capacity-penalty-months-detail": months,
    "api:capacity-price-tests-list": Route(MONITORS),
    "api:capacity-price-tests-detail": Route(MONITORS, each(prices.PriceTest)),
    "api:capacity-requests-list": Route(PARTICIPANTS),
    "api:capacity-requests-detail": Route(PARTICIPANTS, own_cases(Ruling)),
}
for kind, model in DATA.items():
    ROUTES |= {
        f"capacity_audits:{kind}": Route(MONITORS),
        f"capacity_audits:{kind}-add": Route(ISO),
        f"capacity_audits:{kind}-row": Route(ISO, each(model)),
        f"api:{kind}-list": Route(MONITORS),
        f"api:{kind}-detail": Route(MONITORS, each(model)),
    }
