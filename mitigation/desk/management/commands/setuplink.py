from typing import Any

from mitigation.accounts.models import User
from mitigation.core.commands import DeskCommand
from mitigation.desk import first_administrator
from mitigation.rules.errors import Refusal


class Command(DeskCommand):
    help = "Print the link that creates the first administrator. Any earlier link stops working."

    def handle(self, *args: Any, **options: Any) -> None:
        if User.objects.administrators().exists():
            raise Refusal("There is an administrator already. `mitigation changepassword` sets a password.")
        self.stdout.write(first_administrator.new_link())
