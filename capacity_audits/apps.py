from importlib import import_module

from django.apps import AppConfig


class CapacityAuditsConfig(AppConfig):
    name = "capacity_audits"

    def ready(self) -> None:
        import_module("capacity_audits.hooks")
