from importlib import import_module
from pkgutil import iter_modules

from django.apps import AppConfig


class ScreensConfig(AppConfig):
    name = "mitigation.screens"

    def ready(self) -> None:
        import_module("mitigation.screens.exports")
        evidence = import_module("mitigation.screens.evidence")
        for module in iter_modules(evidence.__path__, f"{evidence.__name__}."):
            import_module(module.name)
