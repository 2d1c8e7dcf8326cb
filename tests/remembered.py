"""Hundreds of tests set up the same few markets. Reading their files and screening them are pure, so each is
done once in a process. A replay always screens afresh, and so does the test of any other file reader."""

import gc
from dataclasses import replace
from types import SimpleNamespace

import pytest
from django.db import connection


@pytest.fixture(scope="session", autouse=True)
def screens_remembered():
    from mitigation.screens import engine
    from mitigation.screens.services import runs

    done = {}

    def screen(inputs, history=None):
        if history:
            return engine.screen(inputs, history)
        key = (
            inputs.day,
            inputs.parameters.model_dump_json(),
            inputs.holidays,
            repr(
                [(file.kind, file.market_day, file.path, file.parts, file.hours) for file in inputs.day_files]
            ),
            repr([(name, frame.rows()) for name, frame in inputs.records.items()]),
        )
        if key not in done:
            done[key] = engine.screen(inputs)
        return replace(done[key], tables=dict(done[key].tables))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(runs, "engine", SimpleNamespace(screen=screen))
        yield


@pytest.fixture(scope="session", autouse=True)
def small_markets_read_once():
    from mitigation.market import services
    from mitigation.market.reading.problems import FileReport
    from tests.markets import SmallMarket

    read_afresh, import_all, done = services.read_tables, SmallMarket.import_all, {}

    def read_tables(sources, layouts, report, *more):
        tables = []
        for source in sources:
            with source.open() as file:
                key = (source.name.rpartition("/")[2], file.read())
            if (found := done.get(key)) is None:
                found = read_afresh([source], layouts, report, *more)
                if not (report.problems or report.warnings):
                    done[key] = found
            tables += [replace(table, report=FileReport(report, source.name)) for table in found]
        return tables

    def import_remembered(market, by=None):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(services, "read_tables", read_tables)
            return import_all(market, by)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(SmallMarket, "import_all", import_remembered)
        yield


@pytest.fixture(autouse=True)
def same_party_ids(request):
    """A rollback resets SQLite's counters and not PostgreSQL's, where no two screens would then be alike."""
    if connection.vendor == "postgresql" and "db" in request.fixturenames:
        request.getfixturevalue("db")
        with connection.cursor() as cursor:
            cursor.execute(
                "SELECT setval('accounts_marketparty_id_seq', coalesce(max(id), 0) + 1, false)"
                " FROM accounts_marketparty"
            )


def pytest_collection_finish():
    # What is imported by now lives to the end, so the collector need not look at it again.
    gc.freeze()
    gc.set_threshold(20_000)
