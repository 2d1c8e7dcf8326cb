from django.apps import AppConfig

from mitigation.desk import declarations


class DeskConfig(AppConfig):
    name = "mitigation.desk"

    def ready(self) -> None:
        declarations.load()
