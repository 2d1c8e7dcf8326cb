from importlib import import_module

from django.apps import AppConfig


class SanctionsConfig(AppConfig):
    name = "mitigation.sanctions"

    def ready(self) -> None:
        import_module("mitigation.sanctions.hooks")
