from mitigation.market.exports import EXPORTS
from mitigation.market.models import AreaThreshold, DayFile, FuelPrice, Import, Resource, Upload
from mitigation.screens.models import Run
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, Route, Sample, each, given, own_party


def exports():
    return [Sample((kind, Run.objects.first().market_day.isoformat())) for kind in EXPORTS]


ROUTES = {
    "market:coverage": Route(MONITORS),
    "market:export": Route(MONITORS, exports),
    "market:resources": Route(PARTICIPANTS),
    "market:fuel_prices": Route(MONITORS),
    "market:area_thresholds": Route(MONITORS),
    "market:imports": Route(MONITORS),
    "market:import": Route(MONITORS, each(Import)),
    "market:upload": Route(ISO),
    "market:uploaded": Route(ISO, each(Upload)),
    "market:decide_upload": Route(ISO, each(Upload)),
    "market:rerun_import": Route(ISO, each(Import)),
    "market:ancillary_prices": Route(MONITORS),
    "market:layouts": Route(MONITORS),
    "market:template": Route(MONITORS, given("schedules", "csv")),
    "api:resources-list": Route(PARTICIPANTS),
    "api:resources-detail": Route(PARTICIPANTS, each(Resource, owner=own_party)),
    "api:fuel-prices-list": Route(MONITORS),
    "api:fuel-prices-detail": Route(MONITORS, each(FuelPrice)),
    "api:area-thresholds-list": Route(MONITORS),
    "api:area-thresholds-detail": Route(MONITORS, each(AreaThreshold)),
    "api:days-list": Route(MONITORS),
    "api:days-detail": Route(MONITORS, each(DayFile)),
    "api:imports-list": Route(MONITORS),
    "api:imports-detail": Route(MONITORS, each(Import)),
    "api:imports-rerun": Route(ISO, each(Import)),
    "api:resources-published": Route(MONITORS, each(Resource)),
    "api:ancillary-prices-list": Route(MONITORS),
    "api:uploads-commit": Route(ISO, each(Upload)),
    "api:uploads-discard": Route(ISO, each(Upload)),
    "api:uploads-read-again": Route(ISO, each(Upload)),
    "api:uploads-list": Route(ISO),
    "api:uploads-detail": Route(ISO, each(Upload)),
}
