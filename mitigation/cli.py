"""The `mitigation` command."""

import os
import sys

from django.core.management import execute_from_command_line


def main() -> None:
    arguments = sys.argv[1:]
    if arguments[:1] == ["demo"]:
        os.environ["DJANGO_SETTINGS_MODULE"] = "mitigation.settings.demo"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mitigation.settings.service")
    execute_from_command_line(["mitigation", *arguments])
