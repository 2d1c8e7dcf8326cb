import sys
from argparse import ArgumentParser
from getpass import getpass
from typing import Any

from mitigation.accounts import authenticator_keys, two_factor
from mitigation.core.commands import DeskCommand
from mitigation.rules import wording
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Keep two-factor sign-in working under a new secret key. Reads the old key from standard input."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--lost", action="store_true", help="The old key is lost: reset those users' two-factor sign-in."
        )

    def handle(self, *args: Any, lost: bool, **options: Any) -> None:
        if not (shut_out := authenticator_keys.users_shut_out()):
            self.stdout.write("Every two-factor key is under the present secret key.")
        elif lost:
            for user in shut_out:
                two_factor.reset(user, "the secret key was lost")
            self.stdout.write(f"Reset the two-factor sign-in of {wording.count(len(shut_out), 'user')}.")
        else:
            old_key = getpass("The old secret key: ") if sys.stdin.isatty() else sys.stdin.readline()
            carried = authenticator_keys.carry_over(old_key.rstrip("\r\n"))
            self.stdout.write(
                f"Carried over the two-factor sign-in of {wording.count(len(carried), 'user')}."
            )
            if left := authenticator_keys.users_shut_out():
                raise Refusal(f"Yet another key was used for {', '.join(user.email for user in left)}.")
