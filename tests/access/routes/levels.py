from mitigation.market.models import Resource
from mitigation.screens.models import levels
from tests.access.walk import ISO, PARTICIPANTS, PARTY, Route, each, own_party, register_routes

# One resource of two owners: these pages read the whole history.
resources = each(Resource.objects.filter(name__in=["Quayside 1", "Sandpiper Peaker"]), owner=own_party)
owned = {"readers": PARTICIPANTS, "owner": own_party}

ROUTES = {
    "levels:list": Route(PARTICIPANTS),
    "levels:planned_bid": Route(PARTICIPANTS),
    "levels:resource": Route(PARTICIPANTS, resources),
    "levels:workings": Route(PARTICIPANTS, resources),
    "api:reference-levels-detail": Route(PARTICIPANTS, resources),
    "api:reference-levels-workings": Route(PARTICIPANTS, resources),
    "api:planned-bids-list": Route(PARTICIPANTS),
    **register_routes("agreed-levels", levels.AgreedLevel, **owned),
    **register_routes("estimated-levels", levels.EstimatedLevel, **owned),
    **register_routes("new-capacity", levels.NewCapacity, **owned),
    **register_routes("fuel-submissions", levels.FuelSubmission, writers=ISO | PARTY, **owned),
    **register_routes("similar-facilities", levels.SimilarFacilities),
    **register_routes("level-exclusions", levels.LevelExclusion),
}
