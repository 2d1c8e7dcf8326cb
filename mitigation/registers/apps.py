from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class RegistersConfig(AppConfig):
    name = "mitigation.registers"

    def ready(self) -> None:
        autodiscover_modules("registers")
