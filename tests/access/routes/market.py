from mitigation.accounts.dated import THE_START
from mitigation.market.exports import EXPORTS
from mitigation.market.models import AreaThreshold, DayFile, FuelPrice, Import, Ownership, Resource, Upload
from mitigation.screens.demo import transfer
from mitigation.screens.models import Run
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, Route, Sample, each, given, own_party


def api_exports():
    return [Sample(each.args[:1], query={"day": each.args[1]}) for each in exports()[:1]]


def exports():
    return [Sample((kind, Run.objects.first().market_day.isoformat())) for kind in EXPORTS]


# The page of a plant that was sold is its seller's too: tests/screens/test_transfers.py has that.
never_sold = each(Resource.objects.exclude(ownerships__effective_from__gt=THE_START), owner=own_party)

ROUTES = {
    "market:coverage": Route(MONITORS),
    "market:export": Route(MONITORS, exports),
    "market:resources": Route(PARTICIPANTS),
    "market:resource": Route(PARTICIPANTS, never_sold),
    "market:transfer_resource": Route(ISO, given(transfer.PLANT)),
    "market:withdraw_transfer": Route(ISO, each(Ownership)),
    "market:fuel_prices": Route(MONITORS),
    "market:ancillary_prices": Route(MONITORS),
    "market:area_thresholds": Route(MONITORS),
    "market:imports": Route(MONITORS),
    "market:import": Route(MONITORS, each(Import)),
    "market:upload": Route(ISO),
    "market:uploaded": Route(ISO, each(Upload)),
    "market:decide_upload": Route(ISO, each(Upload)),
    "market:rerun_import": Route(ISO, each(Import)),
    "market:layouts": Route(MONITORS),
    "market:template": Route(MONITORS, given("schedules", "csv")),
    "api:resources-list": Route(PARTICIPANTS),
    "api:resources-detail": Route(PARTICIPANTS, each(Resource, owner=own_party)),
    "api:resources-published": Route(MONITORS, each(Resource)),
    "api:resources-transfer": Route(ISO, given(transfer.PLANT)),
    "api:ownerships-list": Route(MONITORS),
    "api:ownerships-detail": Route(MONITORS, each(Ownership)),
    "api:ownerships-withdraw": Route(ISO, each(Ownership)),
    "api:fuel-prices-list": Route(MONITORS),
    "api:fuel-prices-detail": Route(MONITORS, each(FuelPrice)),
    "api:area-thresholds-list": Route(MONITORS),
    "api:area-thresholds-detail": Route(MONITORS, each(AreaThreshold)),
    "api:ancillary-prices-list": Route(MONITORS),
    "api:days-list": Route(MONITORS),
    "api:days-detail": Route(MONITORS, each(DayFile)),
    "api:imports-list": Route(MONITORS),
    "api:imports-detail": Route(MONITORS, each(Import)),
    "api:imports-rerun": Route(ISO, each(Import)),
    "api:uploads-list": Route(ISO),
    "api:uploads-detail": Route(ISO, each(Upload)),
    "api:uploads-commit": Route(ISO, each(Upload)),
    "api:uploads-discard": Route(ISO, each(Upload)),
    "api:uploads-read-again": Route(ISO, each(Upload)),
    "api:layouts-list": Route(MONITORS),
    "api:layouts-template": Route(MONITORS, given("schedules")),
    "api:exports-detail": Route(MONITORS, api_exports),
}
