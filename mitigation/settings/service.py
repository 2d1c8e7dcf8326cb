"""Real use. docs/operations.md lists the environment variables."""

import os

from mitigation.settings.base import *  # noqa: F403
from mitigation.settings.installation import data_folder, installation

globals().update(installation(data_folder(), os.environ))
