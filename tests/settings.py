"""Settings for the tests. TEST_DATABASE_URL picks PostgreSQL; the real variables are never read."""

import atexit
import os
import shutil
import tempfile
from pathlib import Path

from mitigation.settings.base import *  # noqa: F403
from mitigation.settings.installation import installation

os.environ.pop("CELERY_BROKER_URL", None)
if "PYTEST_XDIST_WORKER" in os.environ:
    # The workers already fill the cores.
    os.environ.setdefault("POLARS_MAX_THREADS", "1")
_folder = Path(tempfile.mkdtemp(prefix="mitigation-tests-"))
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

_settings = installation(
    _folder,
    {
        "DATABASE_URL": os.environ.get("TEST_DATABASE_URL", ""),
        "CELERY_BROKER_URL": "memory://",
        "EMAIL_URL": "memorymail://",
        # Where the clock stands still, a minute never ends.
        "MITIGATION_API_CALLS_A_MINUTE": "0",
    },
)
globals().update(_settings)

# Named one by one so that mypy, which reads this module, knows their types.
DATA_DIR: Path = _settings["DATA_DIR"]
SITE_URL: str = _settings["SITE_URL"]
SITE_URL_IS_SET: bool = _settings["SITE_URL_IS_SET"]
TRUSTED_PROXY: str = _settings["TRUSTED_PROXY"]
OPERATOR_NAME: str = _settings["OPERATOR_NAME"]
QUEUE_PREFIX: str = _settings["QUEUE_PREFIX"]
CELERY_BROKER_URL: str = _settings["CELERY_BROKER_URL"]
API_CALLS_A_MINUTE: int = _settings["API_CALLS_A_MINUTE"]
SENDS_EMAIL: bool = _settings["SENDS_EMAIL"]

DATABASES = _settings["DATABASES"]
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # A file, so that threads and the live server lock it as they do in service.
    DATABASES["default"]["TEST"] = {"NAME": str(_folder / "test.sqlite3")}
else:
    DATABASES["default"].setdefault("OPTIONS", {})["options"] = "-c synchronous_commit=off"

# Tests move the clock by months.
SESSION_COOKIE_AGE = SESSION_IDLE_AGE = 20 * 365 * 24 * 3600
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
