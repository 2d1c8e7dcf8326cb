from importlib import import_module

from celery.signals import worker_init
from django.apps import AppConfig

from mitigation.jobs.reconnecting import poll_redis_directly


class JobsConfig(AppConfig):
    name = "mitigation.jobs"

    def ready(self) -> None:
        # Celery's current app is per thread. A web thread would otherwise get a blank one, and its broker.
        import_module("mitigation.celery").app.set_default()
        worker_init.connect(poll_redis_directly)
