from datetime import date

import pytest
from django.urls import reverse

from capacity_audits.audits import worksheets
from capacity_audits.models.prices import ClearedSupply, ControlledCapacity, DemandCurve, LoadShare
from capacity_audits.prices.auctions import Missing, load_shares
from mitigation.market.reading.problems import FilesRefused
from tests.capacity_audits.withholding import (
    CONTROL,
    FLEET,
    OFFERS,
    OWNER,
    RERUNS,
    audited,
    curves,
    load,
    shares,
    supply,
)
from tests.casework import errors, take_step, try_step
from tests.people import make_party_user

JANUARY = date(2026, 1, 1)


@pytest.fixture
def desk(analyst, client_for, clock):
    load(FLEET)
    return client_for(analyst)


@pytest.mark.parametrize("written", ["2026-01", "2026-01-01", "1/2026", "Jan 2026", "January-2026", "46023"])
def test_a_month_is_read_as_people_write_it(db, written):
    load(supply(written))
    assert set(ClearedSupply.objects.values_list("month", flat=True)) == {JANUARY}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (supply("2026-01-15"), "line 2, column month: “2026-01-15” is not a month"),
        (curves("2026-01").replace("8000,9000", "9000,9000"), "line 4, column zero_crossing_mw"),
        (curves("2026-01").replace("20,60", "20,19"), "line 4, column maximum_price"),
        (OFFERS + "2026-01,NYC,A,10,5,11", "More was awarded"),
        (RERUNS + "2026-01,NYC,1,100,10,12", "swapped"),
        (RERUNS + "2026-01,NYCA,1,100,12,10", "Write NYC, G-J or LI"),
        (CONTROL + f"2026-01,{OWNER},9,10,9", "9 is not in the resource list"),
    ],
)
def test_impossible_rows_are_refused_with_their_place(db, text, cause):
    with pytest.raises(FilesRefused, match=cause):
        load(text)


def test_a_row_is_entered_changed_and_removed_by_hand(desk, analyst):
    add = reverse("capacity_audits:capacity-demand-curves-add")
    typed = {"month": "2026-01", "capacity_zone": "NYC", "requirement_mw": "8,191.1"}
    typed |= {"zero_crossing_mw": "9665.5", "reference_price": "$27.43", "maximum_price": "65.23"}
    form = desk.post(add, typed | {"zero_crossing_mw": "8000"}).context["form"]
    assert list(form.errors) == ["zero_crossing_mw"]
    assert "8,191.1" in desk.post(add, typed, follow=True).text

    page = reverse("capacity_audits:capacity-demand-curves-row", args=[DemandCurve.objects.get().pk])
    desk.post(page, typed | {"month": "2026-02", "reference_price": "28"})
    assert DemandCurve.objects.values_list("month", "requirement_kw", "reference").get() == (
        JANUARY,
        8191100,
        2800,
    )
    assert "27.43" in desk.get(page).text
    desk.post(page, {"remove": ""})
    assert not DemandCurve.objects.exists()
    assert [past.history_user for past in DemandCurve.history.all()] == [analyst] * 3


def test_the_api_takes_a_row_and_only_from_the_iso(desk, mmu, client_for):
    row = {"month": "2026-01", "controlled_by": OWNER, "resource_id": "2", "icap_mw": "400", "ucap_mw": None}
    address = "/api/v1/capacity-control/"
    assert client_for(mmu).post(address, row, content_type="application/json").status_code == 403
    assert desk.post(address, row, content_type="application/json").status_code == 204
    pk = ControlledCapacity.objects.get().pk
    assert desk.get(f"{address}{pk}/").json() == {"id": pk, **row}
    assert client_for(mmu).delete(f"{address}{pk}/").status_code == 403
    assert desk.delete(f"{address}{pk}/").status_code == 204


def test_load_shares_must_be_complete(db):
    report = load(shares("2026-01", city=(60, 30))).report
    assert "City Light is added as a new Market Party" in report["warnings"][0]["cause"]
    assert sorted(load_shares("G-J", JANUARY).values()) == [25, 75]
    with pytest.raises(Missing, match="add up to 90%"):
        load_shares("NYC", JANUARY)
    LoadShare.objects.filter(zone="NYC").delete()
    with pytest.raises(Missing, match="No load shares"):
        load_shares("NYC", JANUARY)


def test_the_price_test_names_what_it_lacks(desk, analyst):
    audit = audited(analyst)
    load(curves("2026-01", "2026-02"), supply("2026-01").replace("13000", "8000"))
    cause = errors(try_step(desk, audit, "price-test", last_month="2026-02"))
    assert "January 2026: The cleared supply of G-J must take in the zones inside it" in cause
    assert "February 2026: No cleared supply is held for NYC, G-J and NYCA." in cause
    assert "no later than January" in errors(try_step(desk, audit, "price-test", first_month="2026-02"))


def test_the_price_test_offers_the_months_up_to_the_last_that_is_held(desk, analyst):
    audit = audited(analyst)
    load(curves("2026-01"), supply("2026-01"))
    offered = desk.get(f"{audit.get_absolute_url()}steps/price-test/").context["form"].initial
    assert (offered["first_month"], offered["last_month"]) == (JANUARY, JANUARY)


def test_a_finding_needs_a_current_price_test(desk, analyst, client_for):
    audit = audited(analyst, mw=25)
    assert "has not been run" in worksheets.obstacle_to_penalty(audit)
    assert "has not been run" in worksheets.obstacle_to_no_penalty(audit)

    load(curves("2026-01"), supply("2026-01"))
    take_step(desk, audit, "price-test", last_month="2026-01")
    assert "does not raise the price by at least 5% and $0.50" in worksheets.obstacle_to_penalty(audit)
    assert worksheets.obstacle_to_no_penalty(audit) is None

    load(supply("2026-01", city=8475))
    assert "Run it again" in worksheets.obstacle_to_no_penalty(audit)
    take_step(desk, audit, "price-test")
    assert worksheets.obstacle_to_penalty(audit) is None
    assert (
        "$10.50" in desk.get(reverse("capacity_audits:price_test", args=[audit.price_tests.first().pk])).text
    )
    effect = desk.get("/api/v1/capacity-price-tests/").json()["results"][0]["months"][0]["effects"][0]
    assert (effect["cleared_mw"], effect["curve"]["reference_price"]) == (["8475.000", "8500.000"], "20.00")
    assert "$10.50" not in client_for(make_party_user(OWNER)).get(audit.get_absolute_url()).text


def test_a_rerun_needs_no_curves_but_must_be_for_the_same_mw(desk, analyst):
    audit = audited(analyst)
    load(RERUNS + "2026-01,NYC,1,90,12,11\n2026-01,G-J,1,90,5,5")
    assert "No demand curve" in errors(try_step(desk, audit, "price-test", last_month="2026-01"))
    load(RERUNS + "2026-01,NYC,1,100,12,11\n2026-01,G-J,1,100,5,5")
    take_step(desk, audit, "price-test", last_month="2026-01")
    assert audit.price_tests.get().months[0].met_in == ["NYC"]
