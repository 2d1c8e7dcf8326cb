from importlib import import_module

from django.apps import AppConfig


class ScreensConfig(AppConfig):
    name = "mitigation.screens"

    def ready(self) -> None:
        import_module("mitigation.screens.exports")
