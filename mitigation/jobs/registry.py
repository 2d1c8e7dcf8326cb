"""The kinds of job. Each app declares its own in its `tasks` module."""

from collections.abc import Callable
from contextvars import ContextVar
from dataclasses import dataclass
from datetime import datetime

# Told how many parts are done, of how many, and what comes next.
Progress = Callable[[int, int, str], None]


@dataclass(frozen=True)
class Outcome:
    message: str
    url: str = ""


# Takes a Progress and the job's arguments by name. It may run twice, so it must be safe to repeat.
Handler = Callable[..., Outcome]

HANDLERS: dict[str, Handler] = {}

# While a job runs again after an attempt that was cut short: when it was asked for. What was done since stands.
resuming_since: ContextVar[datetime | None] = ContextVar("resuming_since", default=None)


def no_progress(done: int, total: int, doing: str) -> None:
    pass


def job_kind(kind: str) -> Callable[[Handler], Handler]:
    """The name is stored in the job table, so it outlives the function's own."""

    def register(handler: Handler) -> Handler:
        HANDLERS[kind] = handler
        return handler

    return register
