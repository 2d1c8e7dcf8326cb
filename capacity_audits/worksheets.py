"""What the economic worksheets and the price test add to an audit."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.safestring import SafeString

from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.models import User
from mitigation.cases.models import Audience
from mitigation.cases.prose import Block
from mitigation.cases.record import Enclosure
from mitigation.cases.workflow import State, Transition


def transition_rows(open_states: Sequence[State]) -> list[Transition]:
    return []


def panels(audit: Any, request: SignedInRequest) -> list[SafeString]:
    """Cards for the case page, holding only what the viewer may see."""
    return []


def statement(audit: Any) -> list[Block]:
    """For the determination and its letter, so the Market Party may read all of it."""
    return []


def enclosures(audit: Any, audience: Audience) -> Iterator[Enclosure]:
    yield from ()


def obstacle_to_penalty(audit: Any) -> str | None:
    """Why withholding cannot be found with a penalty: the price test has not been run, or is not met."""
    return None


def figures_are_as_drafted(audit: Any, user: User) -> str | None:
    """A condition of approval: the ISO's figures have not changed since the determination was drafted."""
    return None
