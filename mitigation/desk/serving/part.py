"""What `web`, `worker` and `scheduler` have in common."""

from typing import Any

from django.conf import settings
from django.core.management.base import CommandError

from mitigation.core.commands import DeskCommand
from mitigation.core.logs import log_uncaught_errors
from mitigation.desk.serving.safety import require_safe_settings
from mitigation.rules.errors import Refusal


class PartCommand(DeskCommand):
    """One process of an installation that systemd or a container engine keeps running."""

    def execute(self, *args: Any, **options: Any) -> str | None:
        if settings.DEMO:
            raise CommandError("The demo's settings let anyone sign in. Use `mitigation demo`.")
        if not settings.SITE_URL_IS_SET:
            raise CommandError(
                "Set MITIGATION_SITE_URL to the address that users know, since links in e-mail start with it. "
                "`mitigation serve` needs no settings."
            )
        try:
            require_safe_settings(options.get("host"))
        except Refusal as refusal:
            raise CommandError(str(refusal)) from None
        log_uncaught_errors()
        return super().execute(*args, **options)
