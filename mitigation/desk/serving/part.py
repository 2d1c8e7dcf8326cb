"""What `web`, `worker` and `scheduler` have in common."""

from mitigation.core.commands import DeskCommand


class PartCommand(DeskCommand):
    """One process of an installation that systemd or a container engine keeps running."""
