from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand, CommandError

from mitigation.accounts import lockout, two_factor
from mitigation.accounts.models import User
from mitigation.rules.errors import Refusal


class Command(BaseCommand):
    help = "Lift an account's lockout, for when no administrator can sign in to do it."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("address", help="The account's e-mail address")
        parser.add_argument("--two-factor", action="store_true", help="Also reset its two-factor sign-in")

    def handle(self, *args: Any, **options: Any) -> None:
        if not (user := User.objects.filter(email=options["address"].lower()).first()):
            raise CommandError(f"No account has the address {options['address']}.")
        if lock := lockout.lock_on(user):
            lockout.lift(lock)
        self.stdout.write(f"The lockout of {user} is lifted." if lock else f"{user} is not locked out.")
        if options["two_factor"]:
            try:
                two_factor.reset(user, "by a command on the server")
            except Refusal as refusal:
                raise CommandError(str(refusal)) from None
            self.stdout.write("Two-factor sign-in is reset.")
