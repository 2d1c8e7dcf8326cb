import csv
from collections import defaultdict
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from io import TextIOWrapper
from zipfile import ZipFile

import pytest
from django.urls import reverse

from mitigation.market.exports import as_csv
from mitigation.market.reading.problems import FilesRefused
from mitigation.market.services import import_paths
from mitigation.rules.errors import Refusal
from mitigation.rules.terms import LOAD_ZONES
from tests.downloads import body_of, csv_rows, text_of
from tests.measures.divergence import CEDAR, ELM, EXAMINED, Zone, party

pytestmark = pytest.mark.django_db


def exported(day):
    return {row["zone"]: row for row in csv_rows(as_csv("convergence", day).encode())}


def published(path, last):
    """Each zone's prices over four weeks, straight from NYISO's daily files."""
    prices = defaultdict(list)
    with ZipFile(path) as month:
        for name in sorted(month.namelist()):
            if f"{last - timedelta(days=27):%Y%m%d}" <= name[:8] <= f"{last:%Y%m%d}":
                for row in csv.DictReader(TextIOWrapper(month.open(name))):
                    prices[row["Name"]].append(Decimal(row["LBMP ($/MWHr)"]))
    return prices


@pytest.mark.parametrize(("last", "hours"), [(date(2024, 3, 31), 671), (date(2024, 11, 28), 673)])
def test_real_months_with_a_clock_change_match_a_plain_computation(shared, last, hours):
    paths = [shared / "nyiso" / "prices" / f"{last:%Y%m}01{kind}lbmp_zone_csv.zip" for kind in ("dam", "rt")]
    import_paths(paths)
    da, rt = (published(path, last) for path in paths)
    rows = exported(last)
    assert set(rows) == set(LOAD_ZONES)
    for zone, row in rows.items():
        deviation = sum(rt[zone]) - sum(da[zone])
        expected = [deviation / hours, deviation * 100 / sum(da[zone])]
        assert (row["hours"], len(da[zone]), len(rt[zone])) == (str(hours), hours, hours)
        assert [Decimal(row["mean_deviation"]), Decimal(row["percent_deviation"])] == [
            figure.quantize(Decimal("0.01"), ROUND_HALF_UP) for figure in expected
        ]


def test_the_export_leaves_a_figure_empty_that_it_cannot_work_out():
    with pytest.raises(Refusal, match="No zonal prices"):
        exported(EXAMINED)
    Zone().diverging(EXAMINED, rt=39.5).prices(EXAMINED, zones=["N.Y.C."], markets=["DA"]).import_all()
    assert list(exported(EXAMINED)["WEST"]) == ["zone", "hours", "mean_deviation", "percent_deviation"]
    assert [list(row.values()) for row in exported(EXAMINED).values()] == [
        ["WEST", "24", "-0.50", "-1.25"],
        ["N.Y.C.", "0", "", ""],
    ]


def test_pages_and_api_show_the_alerts_and_what_is_missing(clock, client_for, mmu):
    Zone().usual(EXAMINED).import_all()
    client = client_for(mmu)
    home = text_of(client.get("/"))
    assert "WEST: real-time against day-ahead prices" in home
    assert f"{CEDAR}: load in WEST" in home
    assert f"{ELM}: load" not in home

    zones = csv_rows(body_of(client.get(reverse("measures:convergence"), {"days": 2, "export": "csv"})))
    assert (zones[0]["Percentage deviation"], zones[0]["Hours missing"]) == ("25.00", "24")
    assert zones[1]["Alert"] == "Not tested"
    assert "Both prices missing for 648 hours" in text_of(client.get(reverse("measures:zone", args=["WEST"])))
    assert "60.00%" in text_of(client.get(reverse("measures:load_share", args=[party(CEDAR).pk])))

    assert client.get("/api/v1/convergence/").json()["results"][0]["mean_deviation"] == "10.00"
    shares = client.get("/api/v1/load-shares/", {"first_day": EXAMINED}).json()["results"]
    assert [(row["party_name"], row["percent_day_ahead"], row["missing_hours"]) for row in shares] == [
        (CEDAR, "60.00", 0),
        (ELM, "100.00", 0),
    ]


@pytest.mark.parametrize(
    ("route", "query", "told"),
    [
        ("measures:convergence", {}, "No hour of this period has both"),
        ("measures:convergence", {"days": "0"}, "greater than or equal to 1"),
        ("measures:convergence", {"day": "2001-01-01"}, "parameters start on"),
        ("measures:load_shares", {}, "No LSE load is held"),
        ("measures:load_shares", {"first_day": "2026-03-02", "last_day": "2026-03-01"}, "before the first"),
    ],
)
def test_no_data_and_bad_periods_are_explained(client_for, analyst, route, query, told):
    assert told in text_of(client_for(analyst).get(reverse(route), query))


def test_negative_load_is_refused():
    with pytest.raises(FilesRefused, match="da_mwh"):
        Zone().load(CEDAR, EXAMINED, -1, 100).import_all()
