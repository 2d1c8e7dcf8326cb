"""What other parts add to the pages of postings and findings. They register at start-up."""

from collections.abc import Callable
from typing import NamedTuple

from mitigation.accounts.access import SignedInRequest
from mitigation.screens.models import Finding, Posting


class Action(NamedTuple):
    label: str
    url: str


# Each returns HTML.
POSTING_PANELS: list[Callable[[SignedInRequest, Posting], str]] = []
# Each returns a way for the ISO to act on the finding, if it has one for that kind. The last is shown first.
FINDING_ACTIONS: list[Callable[[Finding], Action | None]] = []
