"""Holding every list to a number of queries that does not grow with its rows.

A list is whatever the walk sees use a paginator, so a new one needs no mention here.
"""

import pickle
import re
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass, field, is_dataclass
from io import BytesIO
from unittest.mock import patch

from django.core.paginator import Paginator
from django.db import connection
from django.db.models import Model, QuerySet
from django.db.models.base import ModelState
from django_tables2.rows import BoundRows

# Rows that are worked out before they are paged, or are not paged, show as one query made again and again.
MOST_REPEATS = 4
# Each of its panels reads the parameters and the market data for itself.
HOME = {"home", "api:today"}
COPIED = (Model, ModelState, QuerySet, dict, list, tuple)


@dataclass
class Seen:
    queries: Counter = field(default_factory=Counter)
    # None where nothing was paged.
    rows: int | None = None


def _copy(records):
    """With what was fetched along with each row, and nothing that showing the row fetches later."""
    shared, stream = [], BytesIO()

    class Writer(pickle.Pickler):
        def persistent_id(self, part):
            if isinstance(part, COPIED) or is_dataclass(type(part)):
                return None
            shared.append(part)
            return len(shared) - 1

    class Reader(pickle.Unpickler):
        def persistent_load(self, place):
            return shared[place]

    Writer(stream).dump(records)
    return Reader(BytesIO(stream.getvalue())).load()


@contextmanager
def watching(*, with_rows_twice=False):
    seen, make_page = Seen(), Paginator._get_page

    def count(execute, sql, *rest):
        if sql.startswith("SELECT"):
            seen.queries[re.sub(r"(, %s)+|(?<=LIMIT )\d+", "", sql)] += 1
        return execute(sql, *rest)

    def page(paginator, rows, *rest):
        is_table = isinstance(rows, BoundRows)
        records = list(rows.data if is_table else rows)
        seen.rows = (seen.rows or 0) + len(records)
        if with_rows_twice:
            records += _copy(records)
        return make_page(paginator, BoundRows(records, rows.table) if is_table else records, *rest)

    with connection.execute_wrapper(count), patch.object(Paginator, "_get_page", page):
        yield seen


class Lists:
    def __init__(self):
        # By route, and by whether a Market Party read it, since its rows often differ from the staff's.
        self.longest = {}

    def note(self, viewer, url, response, seen):
        if response.status_code != 200:
            return
        route = response.resolver_match
        if seen.rows is not None or not (route.args or route.kwargs):
            key = route.view_name, viewer.role == "party"
            if key not in self.longest or (seen.rows or 0) > (self.longest[key][-1].rows or 0):
                self.longest[key] = viewer, url, seen

    def faults(self):
        for (name, _), (viewer, url, seen) in self.longest.items():
            for query, times in seen.queries.items():
                if times > MOST_REPEATS * (3 if name in HOME else 1):
                    yield f"{viewer.name}: {url} asks {times} times for {_source(query)}"
            if seen.rows:
                with watching(with_rows_twice=True) as again:
                    assert viewer.client.get(url).status_code == 200, url
                for query in again.queries - seen.queries:
                    yield f"{viewer.name}: {url} asks row by row for {_source(query)}"


def _source(query):
    return query.partition(" FROM ")[2].replace('"', "")[:150]
