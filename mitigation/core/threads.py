"""Work on several cores. Polars, zlib and the disk all let other threads run."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import TypeVar

import polars as pl

Item = TypeVar("Item")
Result = TypeVar("Result")

# Each thread holds its own work in memory, and Python's share of it does not run side by side.
MOST_THREADS = 4


@contextmanager
def started(work: Callable[[Item], Result], items: Iterable[Item]) -> Iterator[list[Future[Result]]]:
    """A future for each item, in order. Leaving the block drops the work that has not begun.

    The work must not use the database: a thread has its own connection, outside the caller's transaction.
    """
    pool = ThreadPoolExecutor(min(pl.thread_pool_size(), MOST_THREADS))
    try:
        yield [pool.submit(work, item) for item in items]
    finally:
        pool.shutdown(cancel_futures=True)
