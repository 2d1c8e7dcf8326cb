from datetime import date

import polars as pl
import pytest

from mitigation.market import ancillary
from mitigation.market.models import Bus, CommitmentBid, DataKind, DayFile, Resource
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.services import import_paths
from tests.market.samples import held

pytestmark = [pytest.mark.django_db, pytest.mark.slow]


@pytest.fixture
def nyiso(shared):
    return lambda *names: import_paths([shared / "nyiso" / name for name in names])


def test_december(nyiso):
    assert not nyiso("december-2019").warnings
    assert held(DataKind.BIDS, date(2019, 12, 1), date(2019, 12, 31)).height == 408_262
    assert (Resource.objects.count(), DayFile.objects.exclude(kind=DataKind.CONSTRAINTS).count()) == (
        330,
        4 * 31,
    )


@pytest.mark.parametrize(
    ("intervals", "published", "hours"),
    [
        ("20241101realtime_zone_csv.zip", "20241101rtlbmp_zone_csv.zip", 30 * 24 + 1),
        ("20240310realtime_zone.csv", "20240301rtlbmp_zone_csv.zip", 23),
    ],
)
def test_our_means_are_within_a_cent_of_nyiso_s_hourly_prices(nyiso, intervals, published, hours):
    assert not nyiso(f"prices/{intervals}", f"prices/{published}").warnings
    year = date(2024, 1, 1), date(2024, 12, 31)
    both = held(DataKind.RT_INTERVAL_PRICES, *year).join(held(DataKind.RT_PRICES, *year), ["ptid", "hour"])
    assert both.height == 15 * hours
    assert both.select((pl.col("lbmp") - pl.col("lbmp_right")).abs().max()).item() <= 1


@pytest.mark.parametrize(
    ("saved_again", "originals", "rows"),
    [
        ("20191103damlbmp_gen_resaved.csv", ["20191101damlbmp_gen_csv.zip"], 559 * 25),
        (
            "OASIS_Day-Ahead_Market_Zonal_LBMP.csv",
            [f"20240{m}01damlbmp_zone_csv.zip" for m in (6, 7, 8)],
            92 * 24,
        ),
    ],
)
def test_files_saved_again_hold_the_published_prices(nyiso, saved_again, originals, rows):
    nyiso(*(f"prices/{name}" for name in originals))
    [change] = nyiso(f"as-saved/{saved_again}").report["changes"]
    assert (change["added"], change["replaced"], change["unchanged"]) == (0, 0, rows)


def test_a_header_cut_short_is_read_as_usual(nyiso):
    assert not nyiso("as-saved/20160101damlbmp_zone_csv.zip").warnings
    assert held(DataKind.DA_PRICES, date(2016, 1, 1)).filter(ptid=61757).row(0)[3:] == (3019, 69, -1874)


def test_a_download_made_mid_morning_keeps_its_complete_hours(nyiso):
    assert "forecasts" in nyiso("as-saved/20250305realtime_zone.csv").warnings[0].cause
    assert DayFile.objects.get().hours == {"zonal": 10}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("20191103damlbmp_gen_hour_deleted.csv", "01:00 hour came twice on Nov 3, 2019"),
        ("OASIS_Real_Time_Commitment_Zonal_LBMP.csv", "advisory"),
    ],
)
def test_files_that_must_be_refused(nyiso, name, cause):
    with pytest.raises(FilesRefused, match=cause):
        nyiso(f"as-saved/{name}")


def test_the_other_files(nyiso, client_for, analyst):
    record = nyiso("other")
    assert all("Not in the resource list" in warning.cause for warning in record.warnings)
    assert (Bus.objects.count(), CommitmentBid.objects.values("resource_id").distinct().count()) == (831, 324)
    assert ancillary.prices_on(date(2024, 4, 13), "CAPITL").row(0)[2:] == (500, 500, 299, 500)
    zones = client_for(analyst).get("/api/v1/zonal-load/").json()["results"]
    assert {(zone["day"], zone["missing_hours"]) for zone in zones} == {("2019-12-31", 0)}
    assert "Nothing changed" in nyiso("december-2019/fuel_prices.csv").summary
    assert not nyiso("december-2019/resources.csv").warnings
