import os

from celery import Celery, signals

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mitigation.settings.service")

app = Celery("mitigation")
app.config_from_object("django.conf:settings", namespace="CELERY")


@signals.setup_logging.connect
def keep_our_logging(**_: object) -> None:
    """With a receiver here Celery adds no handlers, which would write exceptions' text."""
