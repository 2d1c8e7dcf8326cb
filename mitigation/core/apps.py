from django.apps import AppConfig
from django.db.models.signals import post_migrate

from mitigation.core import seals


class CoreConfig(AppConfig):
    name = "mitigation.core"

    def ready(self) -> None:
        post_migrate.connect(seals.install_after_migrate)
