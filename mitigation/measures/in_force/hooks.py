from importlib import import_module

from mitigation.market.panels import RESOURCE_PANELS
from mitigation.measures.in_force import default_bids, views
from mitigation.measures.in_force.registry import measure_source

measure_source(default_bids.KIND, "Default bid", "23.4.2")(default_bids.default_bids)
RESOURCE_PANELS.append(views.resource_panel)
import_module("mitigation.measures.in_force.effects")
