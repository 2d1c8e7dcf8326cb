from mitigation.screens.models import (
    EnteredOutage,
    EnteredThreshold,
    IntermittentResource,
    Outage,
    OutageReview,
    ThresholdAdjustment,
    TransmissionOperation,
)
from tests.access.walk import MONITORS, Route, each, register_routes

ROUTES = {
    "screens:area_thresholds": Route(MONITORS),
    "screens:outages": Route(MONITORS),
    "api:thresholds-in-force-list": Route(MONITORS),
    "api:outages-list": Route(MONITORS),
    "api:outages-detail": Route(MONITORS, each(Outage)),
    "api:transmission-operations-list": Route(MONITORS),
    "api:transmission-operations-detail": Route(MONITORS, each(TransmissionOperation)),
    **register_routes("entered-thresholds", EnteredThreshold),
    **register_routes("threshold-adjustments", ThresholdAdjustment),
    **register_routes("outage-reviews", OutageReview),
    **register_routes("entered-outages", EnteredOutage),
    **register_routes("intermittent-resources", IntermittentResource),
}
