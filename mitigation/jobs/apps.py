from importlib import import_module

from django.apps import AppConfig
from django.utils.module_loading import autodiscover_modules


class JobsConfig(AppConfig):
    name = "mitigation.jobs"

    def ready(self) -> None:
        # Celery's current app is per thread. A web thread would otherwise get a blank one, and its broker.
        import_module("mitigation.celery").app.set_default()
        autodiscover_modules("tasks")
