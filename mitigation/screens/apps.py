from importlib import import_module
from pkgutil import iter_modules

from django.apps import AppConfig


class ScreensConfig(AppConfig):
    name = "mitigation.screens"

    def ready(self) -> None:
        import_module("mitigation.screens.effects")
        import_module("mitigation.screens.exports")
        import_module("mitigation.screens.services.trials")
        import_module("mitigation.screens.default_bids.exports")
        evidence = import_module("mitigation.screens.evidence")
        for module in iter_modules(evidence.__path__, f"{evidence.__name__}."):
            import_module(module.name)

        from mitigation.screens.default_bids import views as default_bids
        from mitigation.screens.filings import views as filings
        from mitigation.screens.panels import FINDING_ACTIONS

        FINDING_ACTIONS.extend([default_bids.finding_action, filings.finding_action])
