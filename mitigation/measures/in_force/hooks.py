from mitigation.cases.corrections import rests_on
from mitigation.market.effects import FINDERS
from mitigation.market.panels import RESOURCE_PANELS
from mitigation.measures.in_force import default_bids, effects, views
from mitigation.measures.in_force.registry import measure_source
from mitigation.measures.models.bid_changes import BidChangeCase

measure_source(default_bids.KIND, "Default bid", "23.4.2")(default_bids.default_bids)
RESOURCE_PANELS.append(views.resource_panel)
FINDERS.extend([effects.divergence_cases, effects.premiums])
rests_on(BidChangeCase, "market_day")
