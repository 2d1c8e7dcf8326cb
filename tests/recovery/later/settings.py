from mitigation.settings import service
from mitigation.settings.service import *  # noqa: F403

INSTALLED_APPS = [*service.INSTALLED_APPS, "tests.recovery.later"]
MIGRATION_MODULES = {"later": "tests.recovery.later.steps"}
