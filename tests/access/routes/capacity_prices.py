from capacity_audits.models import prices
from capacity_audits.models.justification import EconomicWorksheet
from capacity_audits.models.penalties import CapacityPenalty, MonthlyPenalty
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, Route, each, own_party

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
    "capacity_audits:blank_worksheet": Route(PARTICIPANTS),
    "capacity_audits:worksheets": Route(
        PARTICIPANTS, each(EconomicWorksheet, lambda s: [s.case.number], case_party)
    ),
    "capacity_audits:worksheet_xlsx": by_side(lambda sheet: [sheet.case.number, sheet.side, sheet.version]),
    "capacity_audits:auctions": Route(MONITORS),
    "capacity_audits:price_test": Route(MONITORS, each(prices.PriceTest)),
    "capacity_audits:penalty_month": months,
    "api:capacity-worksheets-list": Route(PARTICIPANTS),
    "api:capacity-worksheets-detail": by_side(),
    "api:capacity-worksheets-xlsx": by_side(),
    "api:capacity-price-tests-list": Route(MONITORS),
    "api:capacity-price-tests-detail": Route(MONITORS, each(prices.PriceTest)),
    "api:capacity-penalties-list": Route(PARTICIPANTS),
    "api:capacity-penalties-detail": Route(
        PARTICIPANTS, each(CapacityPenalty, lambda c: [c.number], own_party)
    ),
    "api:capacity-penalty-months-list": Route(PARTICIPANTS),
    "api:capacity-penalty-months-detail": months,
}
for kind, model in DATA.items():
    ROUTES |= {
        f"capacity_audits:{kind}": Route(MONITORS),
        f"capacity_audits:{kind}-add": Route(ISO),
        f"capacity_audits:{kind}-row": Route(ISO, each(model)),
        f"api:{kind}-list": Route(MONITORS),
        f"api:{kind}-detail": Route(MONITORS, each(model)),
    }
