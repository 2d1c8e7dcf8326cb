"""NYISO's other files, and where an analyst sees them."""

from datetime import date

import pytest
from django.urls import reverse

from mitigation.market import ancillary
from mitigation.market.layouts.zonal import ACTUAL_LOAD
from mitigation.market.models import CommitmentBid, DayFile, FuelPrice
from mitigation.market.registry import LAYOUTS
from mitigation.screens.demo import bid_conduct
from mitigation.screens.services.runs import screen_day
from tests import markets
from tests.market.samples import DAY, RESOURCES, held, places, zipped
from tests.people import make_party_user


def file_of(kind, *rows):
    header = LAYOUTS[kind].published_header
    return (
        "\n".join([",".join(header), *(row + "," * (len(header) - 1 - row.count(",")) for row in rows)])
        + "\n"
    )


def commitment(resource_id):
    return file_of(
        "unit-commitment",
        f"{resource_id},4.00,3.00,2,.50,8.00,24.00,,,,,100.00,250.00",
        f"{resource_id},6.00,3.00,2,.50,8.00,,,,,,120.00",
        f"{resource_id},6.00,3.00,2,.50,8.00,,,,,,120.00",
        f"{resource_id},6.00,3.00,2,.50,,,,,,,.00",
    )


def test_zones_are_checked_against_the_generator_list_whichever_comes_first(load, client_for):
    load(RESOURCES)
    listed = file_of(
        "generator-list", "CAFE_1,24138,,NMPC,WEST,,,N", "A,7,1,NMPC,WEST,,,Y", "B,7,2,NMPC,WEST,,,Y"
    )
    fault = "NYISO’s generator list puts PTID 24138 in WEST, and the resource list says N.Y.C."
    assert fault in load(listed).warnings[0].cause
    text = client_for(make_party_user("Fictional Power")).get(reverse("market:resource", args=["101"])).text
    assert all(shown in text for shown in (fault, "CAFE_1", "Not active"))
    [warning] = load(RESOURCES.replace("24138", "24139")).warnings
    assert (warning.line, warning.cause) == (2, "Resource 101: PTID 24139 is not in NYISO’s generator list.")
    assert not load(RESOURCES.replace("N.Y.C.", "WEST")).warnings


def test_unit_commitment_data_is_given_no_date_and_is_shown_as_ranges(load, refused, client_for, mmu):
    record = load(
        zipped({"20210101biddata_ucdata.csv": commitment(101), "again.csv": commitment(101)}), "a.zip"
    )
    assert (CommitmentBid.objects.count(), DayFile.objects.count(), record.report["changed_days"]) == (
        3,
        0,
        [],
    )
    load(RESOURCES)
    assert "Nothing changed" in load(commitment(101)).summary
    ranges = client_for(mmu).get(reverse("api:resources-published", args=["101"])).json()["unit_commitment"]
    assert [(each["least"], each["most"]) for each in ranges] == [
        *[("0.5 hours", "0.5 hours"), ("4 hours", "6 hours"), ("3 hours", "3 hours"), ("2 stops", "2 stops")],
        *[("$0.00", "$0.00"), ("$100.00", "$120.00"), ("$250.00", "$250.00")],
    ]
    page = reverse("market:resource", args=["101"])
    assert "$250.00" in client_for(mmu).get(page).text
    assert "$250.00" not in client_for(make_party_user("Fictional Power")).get(page).text
    assert places(refused(commitment(101).replace("250.00", ""))) == [(2, "Start Up bid Cost 2")]


def test_the_time_zone_tells_the_autumn_hours_apart_and_an_empty_load_is_missing(load, refused):
    rows = ["11/03/2019 01:00:00,EST,WEST,61752,2", "11/03/2019 01:00:00,EDT,WEST,61752,1"]
    *_, warning = load(file_of("actual-load", *rows, "11/03/2019 02:00:00,EST,WEST,61752")).warnings
    assert held(ACTUAL_LOAD, date(2019, 11, 3))["actual_kwh"].to_list() == [1000, 2000]
    assert "Zone WEST has no actual load for the hours beginning 00:00 EDT and 02:00 EST to" in warning.cause
    assert places(refused(file_of("actual-load", "11/04/2019 01:00,EST,PJM,61847,2"))) == [(2, "PTID")]


def test_the_monitor_sets_bid_load_against_actual_load_for_the_hours_that_have_both(load, client_for, mmu):
    load(file_of("actual-load", "12/19/2019 14:00,EST,WEST,61752,1000", "12/19/2019 15:00,EST,WEST,61752,5"))
    load(file_of("zonal-bid-load", "12/19/2019 14:00,EST,WEST,61752,500,300,50,120,-20"))
    west, other, *_ = client_for(mmu).get(reverse("api:zonal-load-list"), {"days": 1}).json()["results"]
    assert (west["day"], west["hours"], west["missing_hours"]) == (str(DAY), 1, 23)
    assert (west["percent_physical"], west["percent_with_virtuals"]) == ("85.00", "95.00")
    assert (other["actual_mwh"], other["missing_hours"]) == (None, 24)
    assert "95.00%" in client_for(mmu).get(reverse("measures:zonal_load")).text


def test_each_weekly_column_is_a_fuel_index(load, refused):
    load(file_of("weekly-fuel-prices", "12/17/2019,3.82,5.72,3.95,4.65,17.74"))
    assert dict(FuelPrice.objects.values_list("fuel_index", "microdollars")) == {
        "NG_A2E": 3_820_000,
        "NG_F2I": 5_720_000,
        "NG_J": 3_950_000,
        "NG_K": 4_650_000,
        "FO2_UPNY": 17_740_000,
    }
    assert places(refused(file_of("weekly-fuel-prices", "12/17/2019,1,1,0,1"))) == [(2, "NG_J")]


@pytest.mark.slow
def test_findings_show_the_day_ahead_price_and_the_commitment_data(load, client_for, analyst):
    days = [*markets.HISTORY, markets.DAY]
    market = markets.SmallMarket().prices(*days, zones=["WEST"])
    bid_conduct.list_twins(days[0], market)
    for day in days:
        bid_conduct.add_day(day, day == markets.DAY, market)
    market.import_all()
    findings, client = (
        screen_day(markets.DAY).findings.filter(kind="economic_withholding"),
        client_for(analyst),
    )
    reserve, timed = (findings.filter(component=each).first() for each in ("spin_10", "min_run_time"))
    assert "No ancillary prices are held" in client.get(reserve.get_absolute_url()).text

    load(file_of("ancillary-prices", *(f"03/02/2026 {n:02}:00,EST,WEST,61752,7.77,6,5,4" for n in range(24))))
    load(commitment(timed.resource_id))
    assert "$7.77" in client.get(reserve.get_absolute_url()).text
    assert "$250.00" in client.get(timed.get_absolute_url()).text
    assert "$7.77" in client.get(reverse("market:ancillary_prices")).text
    assert client.get(reverse("api:ancillary-prices-list")).json()["results"][0]["reserve_30"] == "5.00"
    assert ancillary.prices_on(markets.DAY, "NORTH").is_empty()
