"""Keeping, in this process, what a costly function made of the same arguments."""

import pickle
import threading
from collections.abc import Callable
from functools import wraps
from hashlib import sha256
from typing import ParamSpec, TypeVar

from django.utils import timezone

P = ParamSpec("P")
R = TypeVar("R")
MOST_RESULTS = 16


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """For a function that reads nothing but its arguments, the stored files that they name, and today's date.

    Arguments are compared by content, so a result cannot go stale, or reach a caller who could not have made it.
    Callers share the result, and must not change it.
    """
    kept: dict[bytes, R] = {}
    lock = threading.Lock()

    @wraps(function)
    def recall(*args: P.args, **kwargs: P.kwargs) -> R:
        key = sha256(pickle.dumps((args, kwargs, timezone.localdate()))).digest()
        result = kept.get(key)
        if result is None:
            result = function(*args, **kwargs)
        with lock:
            kept.pop(key, None)
            kept[key] = result
            if len(kept) > MOST_RESULTS:
                del kept[next(iter(kept))]
        return result

    return recall
