"""The `mitigation` command."""

import os
import sys
from difflib import get_close_matches
from importlib.metadata import version

import django
from django.core.management import execute_from_command_line, get_commands, load_command_class
from django.db import OperationalError

from mitigation.core.loading import kept_for_good

OWN_PACKAGES = ("mitigation", "consultations", "capacity_audits")
DJANGO_COMMANDS = {"migrate": "Create or update the tables. The embedded database does this by itself."}


def main() -> None:
    arguments = sys.argv[1:]
    # The operator may have made the data folder, or the shared one, open to every account on the machine.
    os.umask(os.umask(0o077) | 0o007)
    if arguments[:1] == ["demo"]:
        os.environ["DJANGO_SETTINGS_MODULE"] = "mitigation.settings.demo"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "mitigation.settings.service")
    try:
        _run(arguments)
        sys.stdout.flush()
    except OperationalError as error:
        sys.exit(f"The database cannot be used: {error}")
    except KeyboardInterrupt:
        sys.stderr.write("Interrupted.\n")
        sys.exit(130)
    except BrokenPipeError:
        # The reader, `head` perhaps, has what it wanted. Python would complain again on its way out.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(141)


def _run(arguments: list[str]) -> None:
    if arguments in (["version"], ["--version"]):
        sys.stdout.write(f"Mitigation Desk {version('mitigation-desk')}\n")
        return
    with kept_for_good():
        django.setup()
    if arguments in ([], ["help"], ["--help"], ["-h"]):
        sys.stdout.write(_overview())
    elif arguments[0] == "help" or arguments[0] in get_commands():
        execute_from_command_line(["mitigation", *arguments])
    else:
        guess = "".join(f" Did you mean {name}?" for name in get_close_matches(arguments[0], _summaries(), 1))
        sys.exit(f"There is no command {arguments[0]!r}.{guess} `mitigation help` lists them.")


def _summaries() -> dict[str, str]:
    own = {name: app for name, app in sorted(get_commands().items()) if app.startswith(OWN_PACKAGES)}
    return {name: load_command_class(app, name).help for name, app in own.items()} | DJANGO_COMMANDS


def _overview() -> str:
    commands = "".join(f"  {name:<16}{summary}\n" for name, summary in _summaries().items())
    return (
        f"Usage: mitigation COMMAND [options]\n\n{commands}\n"
        "`mitigation COMMAND --help` gives a command's options. `mitigation help --commands` adds Django's.\n"
    )
