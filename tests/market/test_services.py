from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import polars as pl
import pytest
from django.db import connection

from mitigation.accounts.models import MarketParty
from mitigation.market import registry, store
from mitigation.market.keeping import ByDay
from mitigation.market.layouts.columns import HOUR_BEGINNING, RESOURCE_ID
from mitigation.market.models import AreaThreshold, DataKind, DayFile, FuelPrice, Import, Resource
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.numbers import Megawatts
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.services import import_paths
from mitigation.rules.market_time import INSTANT
from tests.market import samples
from tests.market.samples import RESOURCES, SCHEDULES, held, hourly, prices, zipped

EVERYTHING = {
    "schedules.csv": SCHEDULES,
    "bids.csv": samples.bids(*samples.a_day_of_bids()),
    "damlbmp.csv": prices(hourly()),
    "constraints.csv": samples.CONSTRAINTS,
    "fuel.csv": samples.FUEL_PRICES,
    "areas.csv": samples.AREA_THRESHOLDS,
    "resources.csv": RESOURCES,
}


def written():
    tracked = (Resource, MarketParty, FuelPrice, AreaThreshold)
    return [DayFile.objects.count(), *(model.history.count() for model in tracked)]


def test_importing_twice_changes_nothing(load):
    assert not load(zipped(EVERYTHING)).warnings
    assert written() == [4, 2, 2, 1, 1]
    assert "Nothing changed" in load(zipped(dict(reversed(EVERYTHING.items())))).summary
    assert written() == [4, 2, 2, 1, 1]


def test_a_correction_replaces_its_rows_in_a_new_version(load):
    load(SCHEDULES)
    header, first, *_ = SCHEDULES.splitlines()
    record = load("\n".join([header, first.replace("1100.5", "7"), first.replace("101", "103")]))
    assert record.report["changes"] == [{"label": "Schedules", "added": 1, "replaced": 1, "unchanged": 0}]
    assert held(DataKind.SCHEDULES)["scheduled_kw"].to_list() == [7_000, -12_250, 20_000, 1_100_500]
    earlier = store.read(DayFile.objects.filter(version=1), DataKind.SCHEDULES)
    assert earlier["scheduled_kw"][0] == 1_100_500


def test_zonal_and_bus_prices_merge_into_one_day(load):
    load(prices(hourly()), "damlbmp_zone.csv")
    load(prices(hourly(hours=range(3)), [24138]), "damlbmp_gen.csv")
    file = DayFile.objects.current().get()
    assert (file.version, file.rows, file.parts, file.hours) == (
        2,
        27,
        ["bus", "zonal"],
        {"bus": 3, "zonal": 24},
    )


def test_one_report_names_every_problem_and_nothing_is_stored(refused):
    bad = {
        "schedules.csv": SCHEDULES.replace("oom", "why") + "101,DA,2019-12-19 14:00,5,sre\n",
        "more.csv": SCHEDULES.replace(",20,", ",21,"),
        "resources.csv": RESOURCES.replace("WEST", "EAST"),
    }
    problems = refused(zipped(EVERYTHING | bad), "all.zip")
    assert [(problem.file.split("all.zip/")[1], problem.line, problem.column) for problem in problems] == [
        ("schedules.csv", 3, "commitment"),
        ("schedules.csv", 5, ""),
        ("resources.csv", 3, "zone"),
        ("more.csv", 4, ""),
    ]
    assert "conflicts with line 4 of" in problems[-1].cause
    assert (written(), Import.objects.count()) == ([0] * 5, 0)


def test_a_fault_while_storing_leaves_nothing_behind(load, monkeypatch):
    monkeypatch.setattr(DayFile.objects, "bulk_create", lambda files: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        load(zipped(EVERYTHING))
    assert (written(), Import.objects.count()) == ([0] * 5, 0)


def test_rows_of_an_unlisted_resource_are_kept_with_a_warning(load):
    load(RESOURCES.replace("102", "103"))
    [warning] = load(SCHEDULES).warnings
    assert (warning.line, warning.column) == (4, "resource_id")
    assert "Not in the resource list: 102." in warning.cause
    assert held(DataKind.SCHEDULES).height == 3


def test_an_area_with_no_resources_is_pointed_out(load):
    load(RESOURCES)
    [warning] = load(samples.CONSTRAINTS.replace("In-City", "Inn-City")).warnings
    assert "No resource is listed in Inn-City" in warning.cause


def test_a_missing_path_is_named(db, tmp_path):
    with pytest.raises(FilesRefused, match=r"nowhere\.csv: The file cannot be read"):
        import_paths([tmp_path / "nowhere.csv"])
    with pytest.raises(FilesRefused, match="No data files"):
        import_paths([tmp_path])


@pytest.mark.django_db(transaction=True)
def test_imports_at_the_same_time_keep_each_other_s_rows(saved):
    both_have_looked = Barrier(2, timeout=30)

    def progress(done, total, doing):
        if doing.startswith("Storing"):
            both_have_looked.wait()

    def run(path):
        try:
            import_paths([path], progress=progress)
        finally:
            connection.close()

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(run, [saved(prices(hourly(), [ptid]), "damlbmp.csv") for ptid in (61761, 24138)]))
    assert held(DataKind.DA_PRICES).height == 48


def test_another_app_declares_a_layout_in_a_few_lines(load, monkeypatch):
    layout = Layout(
        "spills", "Spills", "", [RESOURCE_ID, HOUR_BEGINNING, Column("spill_mw", Megawatts(), into="kw")]
    )
    schema = pl.Schema({"resource_id": pl.String, "hour": INSTANT, "kw": pl.Int64})
    for entries in (registry.LAYOUTS, registry.KEEPERS, store.SCHEMAS):
        # Set here first, so that the entry is taken out again after the test.
        monkeypatch.setitem(entries, "spills", None)
    registry.register(layout, ByDay("spills", "Spills", schema, ["resource_id", "hour"]))
    load("resource_id,hour_beginning,spill_mw\n101,12/19/2019 1 AM,2.5\n")
    assert held("spills")["kw"].to_list() == [2500]
