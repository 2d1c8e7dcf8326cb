"""Whom a record's history names for a change, where no request says so or another person acts within one."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from django.db.models import Model

_author: ContextVar[Model | None] = ContextVar("author", default=None)


@contextmanager
def acting_as(user: Model | None) -> Iterator[None]:
    """With no user, the changes stay with whoever set the work going."""
    token = _author.set(user or _author.get())
    try:
        yield
    finally:
        _author.reset(token)


def author() -> Model | None:
    return _author.get()


def name_the_author(history_instance: Any, **_: Any) -> None:
    history_instance.history_user = _author.get() or history_instance.history_user
