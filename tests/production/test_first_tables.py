import sqlite3
from contextlib import closing

import pytest

from tests.stack.installation import Stack

QUERIES = [
    "SELECT app, name FROM django_migrations",
    "SELECT model, codename FROM auth_permission JOIN django_content_type t ON t.id = content_type_id",
    """SELECT t.name, c.name, c.type, c."notnull", c.pk FROM sqlite_master t, pragma_table_info(t.name) c
       WHERE t.type = 'table'""",
    """SELECT t.name, i."unique", i.partial, (SELECT group_concat(name) FROM pragma_index_info(i.name))
       FROM sqlite_master t, pragma_index_list(t.name) i WHERE t.type = 'table'""",
    """SELECT t.name, k."from", k."table" FROM sqlite_master t, pragma_foreign_key_list(t.name) k""",
    "SELECT name, sql FROM sqlite_master WHERE type = 'trigger'",
]


def schema(stack):
    with closing(sqlite3.connect(stack.data / "desk.sqlite3")) as database:
        return [set(database.execute(query)) for query in QUERIES]


@pytest.mark.slow
def test_the_short_cut_gives_what_the_migrations_give(tmp_path_factory):
    with (
        Stack(tmp_path_factory, database="sqlite") as migrated,
        Stack(tmp_path_factory, database="sqlite", migrated=False) as empty,
    ):
        empty.run("setuplink")
        assert all(schema(migrated))
        assert schema(empty) == schema(migrated)
