"""What apps further up add to a posting's page. They register at start-up."""

from collections.abc import Callable

from mitigation.accounts.access import SignedInRequest
from mitigation.screens.models import Posting

# Each returns HTML.
POSTING_PANELS: list[Callable[[SignedInRequest, Posting], str]] = []
