from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate

from mitigation.core import seals


class CoreConfig(AppConfig):
    name = "mitigation.core"

    def ready(self) -> None:
        pre_migrate.connect(seals.make_way_for_migrate)
        post_migrate.connect(seals.install_after_migrate)
