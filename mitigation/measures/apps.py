from importlib import import_module

from django.apps import AppConfig


class MeasuresConfig(AppConfig):
    name = "mitigation.measures"

    def ready(self) -> None:
        import_module("mitigation.measures.hooks")
