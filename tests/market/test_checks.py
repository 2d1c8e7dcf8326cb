"""What an import says of its rows, against each other and against what is held."""

import pytest

from mitigation.accounts.models import MarketParty
from mitigation.market.models import Resource
from mitigation.market.party_names import nearest
from mitigation.market.services import ImportRefused
from tests.market import samples
from tests.market.samples import RESOURCES, SCHEDULES, bid, bids, hourly, prices, zipped

KNOWN = ["Alder Power, LLC", "Astoria Energy I", "Bidder 19092750", "Trader A", "Elm"]


def replaced(record):
    [kind] = record.report["replacements"]
    return [(row["key"], *value.values()) for row in kind["rows"] for value in row["values"]]


def changed_days(record):
    return [changed["in_words"] for changed in record.report["changed_days"]]


@pytest.mark.parametrize("name", ["Alder Power", "Adler Power LLC", "AlderPower L.L.C.", "Alder Powr Inc"])
def test_a_slip_is_near_the_name_that_was_meant(name):
    assert nearest(name, KNOWN) == "Alder Power, LLC"


@pytest.mark.parametrize("name", ["Cedar Power", "Astoria Energy II", "Bidder 19092751", "Trader B", "Fir"])
def test_a_sister_company_or_a_stranger_is_not(name):
    assert nearest(name, KNOWN) is None


def test_the_resource_list_may_add_a_party_that_is_like_another_but_says_so(load):
    load(RESOURCES)
    record = load(RESOURCES.replace("102,Lakeside,Imaginary Energy", "103,Other,Imaginery Energy"))
    assert [warning.cause for warning in record.warnings] == [
        "Imaginery Energy is added as a new Market Party. It is very like Imaginary Energy."
    ]
    assert record.report["new_parties"] == ["Imaginery Energy"]


def test_one_report_has_conflicts_unknown_names_decreasing_curves_and_missing_hours(load):
    load(RESOURCES)
    sent = {
        "bids.csv": bids(bid([("50", "9"), ("60", "8")]), bid(**{"Masked Gen ID": "999"})),
        "schedules.csv": SCHEDULES + "101,DA,2019-12-19 14:00,5,sre\n",
        "load.csv": "market_party,zone,hour_beginning,da_mwh,actual_mwh\n"
        "Fictional Power,EAST,2019-12-19 14:00,1,1\nFictonal Power,J,2019-12-19 14:00,1,1\n",
        "damlbmp.csv": prices(hourly(hours=range(23))),
    }
    with pytest.raises(ImportRefused) as refusal:
        load(zipped(sent), "all.zip")
    for cause in ("The curve decreases", "conflicts with line 2", "“EAST”", "Did you mean Fictional Power?"):
        assert cause in str(refusal.value)
    warned = " ".join(warning.cause for warning in refusal.value.warnings)
    for cause in (
        "resource list: 999",
        "Market RT has no bids for the hours",
        "the hour beginning 23:00 EST",
    ):
        assert cause in warned
    assert MarketParty.objects.count() == 2


def test_hours_that_are_held_or_come_in_another_file_are_not_missing(load):
    halves = {
        "a_damlbmp.csv": prices(hourly(hours=range(12))),
        "b_damlbmp.csv": prices(hourly(hours=range(12, 24))),
    }
    assert not load(zipped(halves), "both.zip").warnings
    record = load(prices(hourly(hours=[3]), lbmp=["41.50"]), "damlbmp.csv")
    assert not record.warnings
    assert replaced(record) == [("DA · 61761 · Dec 19, 2019, 03:00 EST", "LBMP ($/MWHr)", "$3.00", "$41.50")]


def test_a_curve_is_shown_old_beside_new(load):
    load(bids(bid()))
    [(_, *shown)] = replaced(load(bids(bid([("50", "0"), ("120", "99")]))))
    assert shown == ["Dispatch $/MW", "$0.00 / $45.19", "$0.00 / $99.00"]


def test_a_correction_that_leaves_out_a_column_says_what_it_empties(load):
    load(RESOURCES)
    load(SCHEDULES.replace("\n", ",9\n").replace("commitment,9", "commitment,actual_mw"))
    [warning] = load(SCHEDULES).warnings
    assert (warning.column, "is emptied in 3 rows" in warning.cause) == ("actual_mw", True)


def test_a_column_that_one_file_leaves_out_is_kept_though_another_file_has_it(load, refused):
    load(RESOURCES)
    header = "resource_id,name,market_party,zone,capability_mw"
    short = f"{header}\n101,Renamed,Fictional Power,J,1200.5\n"
    record = load(
        zipped({"a.csv": short, "b.csv": f"{header},ptid\n102,Lakeside,Imaginary Energy,A,22.4,\n"})
    )
    assert Resource.objects.get(pk="101").ptid == 24138
    assert (replaced(record), changed_days(record)) == ([("101", "name", "Café Point 1", "Renamed")], [])
    [conflict] = refused(zipped({"a.csv": short, "b.csv": RESOURCES}))
    assert "conflicts" in conflict.cause


def test_a_change_of_group_or_of_hands_is_a_replacement(load):
    load(RESOURCES)
    record = load(RESOURCES.replace("Fictional Group", "Other Group"))
    assert replaced(record) == [("101", "affiliate_group", "Fictional Group", "Other Group")]
    assert changed_days(record) == ["every day"]

    header = "resource_id,name,market_party,zone,capability_mw,effective_from"
    record = load(f"{header}\n102,Lakeside,Fictional Power,A,22.4,2020-01-01\n")
    assert replaced(record)[0] == ("102", "market_party", "Imaginary Energy", "Fictional Power")
    assert changed_days(record) == ["Jan 1, 2020 onward"]


def test_a_dated_value_changes_the_days_until_the_next_one(load):
    assert changed_days(load(samples.FUEL_PRICES + "2019-12-24,GAS,5\n")) == ["Dec 17, 2019 onward"]
    assert changed_days(load(samples.FUEL_PRICES.replace("4.435", "4"))) == ["Dec 17, 2019 to Dec 23, 2019"]


def test_an_outage_that_is_cut_short_changes_the_days_that_it_gave_up(load):
    load(RESOURCES)
    outage = (
        "resource_id,outage_type,start,end,unavailable_mw\n101,forced,2019-12-19 06:00,2019-12-22 00:00,5\n"
    )
    load(outage)
    assert changed_days(load(outage.replace("12-22", "12-20"))) == ["Dec 19, 2019 to Dec 21, 2019"]
