from argparse import ArgumentParser
from typing import Any

from django.contrib.auth.management.commands import changepassword
from django.db import DEFAULT_DB_ALIAS

from mitigation.accounts import access_log, endings, services
from mitigation.core.commands import DeskCommand


class Command(DeskCommand, changepassword.Command):
    """Django's, which by itself would leave no trace in the access log and the user's tokens alive."""

    help = "Set a user's password, for when no administrator can sign in to make a link."
    requires_migrations_checks = False

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("address", metavar="ADDRESS", help="The account's e-mail address.")

    def handle(self, *args: Any, **options: Any) -> str:
        user = services.user_at(options["address"])
        outcome = super().handle(username=user.email, database=DEFAULT_DB_ALIAS)
        endings.end_access(user)
        access_log.record(access_log.Kind.PASSWORD, user, "Set by a command on the server")
        return str(outcome)
