"""The demo. It takes no database, broker or mail server from the environment, so touches no real one."""

import os

from mitigation.settings.base import *  # noqa: F403
from mitigation.settings.installation import SQLITE_OPTIONS, data_folder, installation

# Celery reads this variable by itself, ahead of any setting.
os.environ.pop("CELERY_BROKER_URL", None)

DEMO = True
ROOT_URLCONF = "mitigation.urls.demo"
# Cookies ignore ports, so these would otherwise collide with a real installation's on the same machine.
SESSION_COOKIE_NAME = "demo_sessionid"
CSRF_COOKIE_NAME = "demo_csrftoken"

_settings = installation(data_folder() / "demo", {"MITIGATION_OPERATOR_NAME": "Example ISO (fictional)"})
# Nothing here is worth waiting for the disk, which a load would do thousands of times.
_settings["STORAGES"]["default"]["BACKEND"] = "mitigation.core.storage.DisposableStorage"
_database = _settings["DATABASES"]["default"]
_database["OPTIONS"] = SQLITE_OPTIONS | {
    "init_command": f"{SQLITE_OPTIONS['init_command']}; PRAGMA synchronous=NORMAL"
}
globals().update(_settings)
