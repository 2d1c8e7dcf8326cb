from django.apps import AppConfig
from django.db.models.signals import post_migrate, pre_migrate
from simple_history.signals import pre_create_historical_record

from mitigation.core import authors, seals, text_search


class CoreConfig(AppConfig):
    name = "mitigation.core"

    def ready(self) -> None:
        pre_migrate.connect(seals.make_way_for_migrate)
        post_migrate.connect(seals.install_after_migrate)
        post_migrate.connect(text_search.index_after_migrate)
        pre_create_historical_record.connect(authors.name_the_author)
