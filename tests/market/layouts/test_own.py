from datetime import date
from decimal import Decimal

import pytest

from mitigation.accounts.affiliations import groups_on
from mitigation.accounts.models import MarketParty
from mitigation.market import blanks, registry, store
from mitigation.market.models import AreaThreshold, DataKind, DayFile, Resource
from mitigation.rules import frames
from tests.market import samples
from tests.market.samples import CONSTRAINTS, DAY, RESOURCES, held, places
from tests.sanctions.books.invoices import bill


@pytest.mark.parametrize("layout", registry.own_layouts().values(), ids=lambda layout: layout.kind)
def test_each_template_is_recognised_and_takes_its_examples(load, refused, layout, clock):
    assert all(column.help and column.example for column in layout.columns)
    for write in blanks.FORMATS.values():
        assert [problem.cause for problem in refused(write(layout))] == [
            "There are no rows under the header."
        ]
    examples = ",".join(f'"{column.example}"' for column in layout.columns)
    load(RESOURCES.replace("101", "10001"))
    if layout.kind == "payments":
        bill("Fictional Power", 125_000)
    assert load(blanks.as_csv(layout) + examples.encode()).report["files"][0]["layout"] == layout.title


def test_resources_create_parties_and_leave_notice_addresses_alone(load):
    MarketParty.objects.create(name="FICTIONAL POWER", notice_email="desk@fictional.example")
    load(RESOURCES)
    assert list(MarketParty.objects.with_group().values_list("name", "affiliate_group", "notice_email")) == [
        ("FICTIONAL POWER", "Fictional Group", "desk@fictional.example"),
        ("Imaginary Energy", "", ""),
    ]
    no_rates = [None] * 5
    assert store.resources(DAY).drop("party_id").rows() == [
        ("101", "Fictional Group", 61761, 24138, 1_200_500, *no_rates, "GAS", "In-City", False, None, False),
        ("102", None, 61752, None, 22_400, *no_rates, None, None, False, None, False),
    ]


def test_a_column_left_out_keeps_what_is_held_and_an_empty_one_clears_it(load, analyst):
    load(RESOURCES)
    load(
        "resource_id,name,market_party,zone,capability_mw,ptid\n101,New name,Fictional Power,J,5,\n",
        by=analyst,
    )
    resource = Resource.objects.get(pk="101")
    assert (resource.name, resource.ptid, resource.constrained_area) == ("New name", None, "In-City")
    assert groups_on(DAY)[resource.party_id] == "Fictional Group"
    assert resource.history.first().history_user == analyst


@pytest.mark.parametrize(
    ("rates", "column"),
    [
        ("80,,,", "second"),
        (",2,,", "second"),
        ("80,2,90,", "third"),
        (",,90,1", "third"),
        ("80,2,80,1", "third"),
    ],
)
def test_further_response_rates_come_whole_and_in_order(refused, rates, column):
    names = ",".join(f"{n}_rate_above_mw,{n}_rate_mw_per_min" for n in ("second", "third"))
    listed = (
        f"resource_id,name,market_party,zone,capability_mw,{names}\n1,A,Fictional Power,WEST,99,{rates}\n"
    )
    assert places(refused(listed)) == [(2, f"{column}_rate_above_mw")]


def test_a_party_in_two_groups_is_refused(refused):
    assert places(refused(RESOURCES + "103,C,Fictional Power,WEST,1,Another,,,\n")) == [
        (4, "affiliate_group")
    ]


def test_a_party_in_two_groups_across_files_is_refused(refused):
    other = RESOURCES.replace("101", "103").replace("Fictional Group", "Another")
    [problem] = refused(samples.zipped({"a.csv": RESOURCES, "b.csv": other}))
    assert (problem.file[-5:], problem.line, problem.column) == ("b.csv", 2, "affiliate_group")


def test_schedules(load):
    load(samples.SCHEDULES)
    rows = held(DataKind.SCHEDULES)
    assert rows.schema == frames.SCHEDULES
    assert rows.select("scheduled_kw", "commitment", "starts").rows() == [
        (1_100_500, "economic", None),
        (-12_250, "oom", None),
        (20_000, "carry_over", None),
    ]


def test_fuel_prices_and_area_thresholds_keep_six_places(load):
    load(samples.zipped({"f.csv": samples.FUEL_PRICES, "a.csv": samples.AREA_THRESHOLDS}))
    assert store.fuel_prices(DAY).rows() == [("GAS", date(2019, 12, 17), 4_435_000)]
    threshold = AreaThreshold.objects.get()
    assert (threshold.average_price, threshold.constrained_hours) == (Decimal("31.25"), Decimal("812.5"))


def test_a_fuel_price_of_zero_is_refused(refused):
    assert places(refused(samples.FUEL_PRICES.replace("4.435", "0"))) == [(2, "price")]


def test_a_constraint_is_found_from_each_day_that_it_touches(load):
    load(CONSTRAINTS.replace("2019-12-19 15:30", "2019-12-21 00:00"))
    assert [file.market_day.day for file in DayFile.objects.order_by("market_day")] == [19, 20]
    next_day = date(2019, 12, 20)
    assert held(DataKind.CONSTRAINTS, next_day).schema == frames.CONSTRAINTS
    assert held(DataKind.CONSTRAINTS, next_day).equals(held(DataKind.CONSTRAINTS, DAY, next_day))


def test_the_smallest_shadow_price_stays_above_zero(load):
    load(CONSTRAINTS.replace("3.35", "0.00000001"))
    assert held(DataKind.CONSTRAINTS).select("shadow_price", "storm_watch").rows() == [(1, False)]


@pytest.mark.parametrize("end", ["2019-12-19 14:05", "2091-12-19 15:30"])
def test_an_impossible_interval_is_refused(refused, end):
    assert places(refused(CONSTRAINTS.replace("2019-12-19 15:30", end))) == [(2, "end")]
