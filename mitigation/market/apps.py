from importlib import import_module

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class MarketConfig(AppConfig):
    name = "mitigation.market"

    def ready(self) -> None:
        # The market's layouts come first, because the rows of others refer to its resources.
        import_module("mitigation.market.layouts")
        autodiscover_modules("layouts")
