from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.screens.models import Finding
from tests.access.walk import ISO, MONITORS, PARTICIPANTS, Route, each, own_party, register_routes

imposed = PenaltyCase.objects.exclude(imposed=None)

ROUTES = {
    "sanctions:penalties": Route(MONITORS),
    "sanctions:open_penalty": Route(ISO),
    "sanctions:open_penalty_from_case": Route(ISO, each(Finding.objects.filter(kind="under_generation"))),
    "sanctions:worksheet": Route(PARTICIPANTS, each(imposed, lambda case: [case.number, "csv"], own_party)),
    "api:penalties-list": Route(PARTICIPANTS),
    "api:penalties-detail": Route(PARTICIPANTS, each(imposed, lambda case: [case.number], own_party)),
    "api:penalties-worksheet": Route(PARTICIPANTS, each(imposed, lambda case: [case.number], own_party)),
    **register_routes("earlier-instances", EarlierInstance),
}
