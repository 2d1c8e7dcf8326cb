from mitigation.settings import base
from mitigation.settings.service import *  # noqa: F403

INSTALLED_APPS = ["tests.desk.probe", *base.INSTALLED_APPS]
ROOT_URLCONF = "tests.desk.probe.urls"
CELERY_BEAT_SCHEDULE = {name: entry | {"schedule": 1} for name, entry in base.CELERY_BEAT_SCHEDULE.items()}
