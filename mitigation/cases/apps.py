from importlib import import_module

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class CasesConfig(AppConfig):
    name = "mitigation.cases"

    def ready(self) -> None:
        autodiscover_modules("workflows")
        autodiscover_modules("overview")
        import_module("mitigation.cases.services.recounts")
