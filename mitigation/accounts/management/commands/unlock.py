from argparse import ArgumentParser
from typing import Any

from mitigation.accounts import lockout, services, two_factor
from mitigation.core.commands import DeskCommand


class Command(DeskCommand):
    help = "Lift an account's lockout, for when no administrator can sign in to do it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("address", metavar="ADDRESS", help="The account's e-mail address.")
        parser.add_argument("--two-factor", action="store_true", help="Also reset its two-factor sign-in.")

    def handle(self, *args: Any, **options: Any) -> None:
        user = services.user_at(options["address"])
        if lock := lockout.lock_on(user):
            lockout.lift(lock)
        self.stdout.write(f"The lockout of {user} is lifted." if lock else f"{user} is not locked out.")
        if options["two_factor"]:
            two_factor.reset(user, "by a command on the server")
            self.stdout.write("Two-factor sign-in is reset.")
