from datetime import date

import polars as pl
import pytest
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command

from mitigation.core import files
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.screens.services import replays
from mitigation.screens.services.postings import changed_since
from mitigation.screens.services.runs import screen_day
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.services import parameters
from tests.markets import DAY, HISTORY, SmallMarket, with_history
from tests.screens.impact.market import ImpactMarket, justify


@pytest.fixture
def run(db):
    with_history("A").called_out("A").import_all()
    return screen_day(DAY)


def store(run, name, table):
    run.tables[name] = files.keep_frame("runs", table)
    run.save()


def test_a_run_replays_the_same_after_prices_were_corrected_and_a_parameter_changed(
    run, administrator, mmu, client_for, capsys
):
    SmallMarket().prices(*HISTORY, DAY, lbmp=40).import_all()
    corrected = screen_day(DAY)
    parameters.change(PARAMETERS["energy_exempt_below"], 500, date(2026, 1, 1), "Order", administrator)
    assert len({run.adjustment, corrected.adjustment, screen_day(DAY).adjustment}) == 3

    call_command("replay", str(DAY), "--all")
    assert capsys.readouterr().out.count(f"all {len(run.tables)} tables are the same") == 3

    client = client_for(mmu)
    url = client.post(f"/screens/{run.pk}/replay/").url
    run_waiting()
    page = client.get(url).text
    assert "Every table is the same." in page
    assert "was $25.00/MWh. For this market day it is now $500.00/MWh" in page
    assert "Newer version" in page


def test_one_cent_is_a_difference_and_the_order_of_rows_is_not(run, capsys, client_for, analyst):
    store(run, "conduct", run.table("conduct").reverse())
    store(run, "guarantee_impact", run.table("guarantee_impact").with_columns(pl.col("adjustment") + 1))
    with pytest.raises(CommandError, match="1 of 1 screen did not replay"):
        call_command("replay", str(DAY))
    assert f"1 of {len(run.tables)} tables. Guarantee impact: 1 stored row did not" in capsys.readouterr().out

    client = client_for(analyst)
    asked = client.post("/api/v1/replays/", {"run": run.pk}, "application/json").json()
    run_waiting()
    assert (asked["is_same"], client.get(f"/api/v1/replays/{asked['id']}/").json()["is_same"]) == (
        None,
        False,
    )


def test_a_run_stored_before_a_parameter_existed_opens_and_replays(run, client_for, analyst):
    del run.manifest["parameters"]["energy_exempt_below"]
    run.save()
    assert "Newer than this screen" in client_for(analyst).get(f"/screens/{run.pk}/inputs/").text
    assert not any(table.difference for table in replays.replay(run))


def test_a_record_that_is_newer_than_the_run_reads_as_empty(run, client_for, analyst):
    run.manifest["records"] = {"resources": run.manifest["records"]["resources"]}
    run.save()
    assert changed_since(run) == []
    justify(analyst)
    warning = client_for(analyst).get(run.get_absolute_url(), headers={"HX-Request": "true"})
    assert "Changed since this screen: justified bids" in warning.text
    assert not any(table.difference for table in replays.replay(run))


def test_tables_and_columns_that_are_newer_than_the_run_are_no_difference(run):
    del run.tables["section_205_bids"]
    store(run, "conduct", run.table("conduct").drop("set_by"))
    assert not any(table.difference for table in replays.replay(run))
    store(run, "conduct", run.table("conduct").with_columns(dropped_since=1))
    assert [table.name for table in replays.replay(run) if table.difference] == ["Conduct"]


def test_data_of_a_kind_that_another_app_declares_is_named(run, client_for, analyst):
    later = ImpactMarket().sensitivity("A", "RT", [8], 200, 50).screened()
    assert changed_since(run) == ["price sensitivities"]
    assert "Price sensitivities" in client_for(analyst).get(f"/screens/{later.pk}/inputs/").text


def test_a_lost_file_and_a_day_never_screened_are_refusals(run):
    default_storage.delete(run.tables["conduct"])
    with pytest.raises(Refusal, match="missing from storage"):
        replays.replay(run)
    with pytest.raises(CommandError, match="has not been screened"):
        call_command("replay", "2026-01-01")
