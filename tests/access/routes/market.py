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
    "market:upload_decide": Route(ISO, each(Upload)),
    "market:rerun": Route(ISO, each(Import)),
    "market:ancillary_prices": Route(MONITORS),
    "market:layouts": Route(MONITORS),
    "market:template": Route(MONITORS, given("schedules", "csv")),
    "api:resource-list": Route(PARTICIPANTS),
    "api:resource-detail": Route(PARTICIPANTS, each(Resource, owner=own_party)),
    "api:fuelprice-list": Route(MONITORS),
    "api:fuelprice-detail": Route(MONITORS, each(FuelPrice)),
    "api:areathreshold-list": Route(MONITORS),
    "api:areathreshold-detail": Route(MONITORS, each(AreaThreshold)),
    "api:dayfile-list": Route(MONITORS),
    "api:dayfile-detail": Route(MONITORS, each(DayFile)),
    "api:import-list": Route(MONITORS),
    "api:import-detail": Route(MONITORS, each(Import)),
    "api:import-rerun": Route(ISO, each(Import)),
    "api:resource-published": Route(MONITORS, each(Resource)),
    "api:ancillary-prices-list": Route(MONITORS),
    "api:upload-commit": Route(ISO, each(Upload)),
    "api:upload-discard": Route(ISO, each(Upload)),
    "api:upload-read-again": Route(ISO, each(Upload)),
    "api:upload-list": Route(ISO),
    "api:upload-detail": Route(ISO, each(Upload)),
}
