"""Finding words in text. PostgreSQL answers from trigram indexes; SQLite reads every row.

A model names its text in `searched`. The indexes are made after every `migrate`, not by a migration,
because the migrations have to run on both databases.
"""

import logging
from typing import Any

from django.apps import AppConfig
from django.db import DEFAULT_DB_ALIAS, DatabaseError, connections, transaction
from django.db.models import F, Func, Q, TextField
from django.db.models.lookups import IContains

logger = logging.getLogger(__name__)

# No word holds a space, so none is found across two columns.
_JOINER = " || ' ' || "


def holding(word: str, *fields: str) -> Q:
    """Uses the index where the fields are a model's `searched`."""
    text = Func(*map(F, fields), template="(%(expressions)s)", arg_joiner=_JOINER, output_field=TextField())
    return Q(IContains(text, word))


def matching(text: str, *fields: str) -> Q:
    return Q(*(holding(word, *fields) for word in text.split()))


def index_after_migrate(app_config: AppConfig, using: str = DEFAULT_DB_ALIAS, **_: Any) -> None:
    connection = connections[using]
    # A model that inherits `searched` keeps those columns in its parent's table.
    searched = {
        model._meta.db_table: columns
        for model in app_config.get_models()
        if (columns := vars(model).get("searched"))
    }
    if connection.vendor != "postgresql" or not searched:
        return
    try:
        with transaction.atomic(using), connection.cursor() as cursor:
            cursor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
    except DatabaseError:
        logger.warning("Search will be slow. Install PostgreSQL's pg_trgm extension, and migrate again.")
        return
    with connection.cursor() as cursor:
        # A migration may have stopped short of a table, or gone back past it.
        for table in searched.keys() & connection.introspection.table_names():
            text = _JOINER.join(map(connection.ops.quote_name, searched[table]))
            cursor.execute(
                f'CREATE INDEX IF NOT EXISTS "{table}_words" ON "{table}" '
                f"USING gin (UPPER(({text})::text) gin_trgm_ops) WITH (fastupdate = off)"
            )
