"""The demo. It takes no database, broker or mail server from the environment, so touches no real one."""

import os

from mitigation.settings.base import *  # noqa: F403
from mitigation.settings.installation import data_folder, installation

# Celery reads this variable by itself, ahead of any setting.
os.environ.pop("CELERY_BROKER_URL", None)

DEMO = True
SESSION_COOKIE_NAME = "demo_sessionid"

globals().update(
    installation(
        data_folder() / "demo",
        {
            "MITIGATION_OPERATOR_NAME": "Example ISO (fictional)",
            "MITIGATION_SITE_URL": os.environ.get("MITIGATION_SITE_URL", "http://127.0.0.1:8000"),
        },
    )
)
