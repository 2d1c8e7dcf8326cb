"""What a correction says rests on the days that it changes."""

from datetime import timedelta

import pytest
from django.core.management import call_command
from django.urls import reverse

from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.market.effects import Correction, affected_by
from mitigation.market.models import DayFile, Import
from mitigation.measures.models.load_bids import LoadBidCase
from mitigation.sanctions.models.penalties import PenaltyCase
from mitigation.screens.models import Posting, Run
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, DAY, HISTORY, SmallMarket, with_history

pytestmark = pytest.mark.django_db


@pytest.fixture
def posting():
    with_history("A").called_out("A").import_all()
    return postings.post(screen_day(DAY), None)[0]


def states(record):
    return {each.group: each.state for each in affected_by(record, None)}


def test_a_changed_day_is_history_for_the_ninety_days_after_it():
    correction = Correction(SmallMarket().called_out("A").import_all())
    assert [correction.cause_for(DAY + timedelta(days=days)) for days in (-1, 0, 90, 91)] == [
        "",
        "Changed: Bids, Schedules",
        "Changed in the 90 days before: Bids, Schedules",
        "",
    ]


def test_prices_reach_a_year_ahead_only_through_a_threshold_that_is_computed():
    SmallMarket().plant("A", zone="N.Y.C.", constrained_area="In-City").import_all()
    record, later = SmallMarket().prices(DAY, markets=["RT"]).import_all(), DAY + timedelta(days=200)
    assert "behind a Constrained Area’s threshold" in Correction(record).cause_for(later)
    stated = SmallMarket()
    for market in ("DA", "RT"):
        stated.add(
            "areas", area="In-City", market=market, effective_from=DAY, average_price=9, constrained_hours=9
        )
    stated.import_all()
    assert not Correction(record).cause_for(later)


def test_data_that_no_screen_of_the_day_read_affects_nothing(posting):
    later = SmallMarket().prices(DAY + timedelta(days=1))
    later.add("load", market_party=ALDER, zone="A", hour_beginning=f"{DAY} 08:00", da_mwh=1, actual_mwh=1)
    assert not states(later.import_all())
    assert not states(SmallMarket().called_out("A").import_all())
    assert not states(Import.objects.last())


def test_the_cases_on_a_changed_day_are_named(posting):
    for number, day in (("PEN-1", DAY), ("PEN-2", HISTORY[0])):
        PenaltyCase.objects.create(number=number, party=posting.party, market_day=day, outcome="Imposed")
    LoadBidCase.objects.create(
        number="LB-1", party=posting.party, zones=[], first_day=HISTORY[0], last_day=DAY, outcome="Closed"
    )
    affected = affected_by(SmallMarket().prices(HISTORY[1], lbmp=21).import_all(), None)
    assert sorted(each.label.split(":")[0] for each in affected if each.group == "Cases") == ["LB-1", "PEN-1"]


def test_a_script_takes_the_rerun_once_and_the_list_follows(posting, client_for, analyst, mmu):
    record, client = SmallMarket().called_out("A", [10]).import_all(), client_for(analyst)
    listed = client_for(mmu).get(reverse("api:imports-detail", args=[record.pk])).json()["affected"]
    assert [(each["group"], each["url"], each["needs_rerun"]) for each in listed] == [
        ("Screens", posting.run.get_absolute_url(), True),
        ("Postings", posting.get_absolute_url(), False),
    ]
    assert "day again</button>" not in client_for(mmu).get(record.get_absolute_url()).text

    url = reverse("api:imports-rerun", args=[record.pk])
    assert [client.post(url).status_code for _double_click in range(2)] == [202, 202]
    run_waiting()
    assert (Job.objects.filter(kind="screens.rerun").count(), Posting.objects.count()) == (1, 1)
    assert states(record) == {"Screens": "Screened again", "Postings": "The new screen is not yet posted"}
    assert client.post(url).status_code == 409
    postings.post(Run.objects.first(), analyst)
    assert states(record)["Postings"] == "Posted from the new screen"


def test_the_command_rehearses_a_correction_and_then_offers_the_rerun(posting, tmp_path, capsys):
    (folder := tmp_path / "correction").mkdir()
    SmallMarket().schedule("A", "DA", f"{HISTORY[0]} 08:00", 25).write(folder)
    before = (Import.objects.count(), DayFile.objects.count())
    call_command("import", folder, dry_run=True)
    printed = capsys.readouterr().out
    assert "Columns used: resource_id, market" in printed
    assert "A · DA · Feb 26, 2026, 08:00 EST: scheduled_mw 30 -> 25" in printed
    assert "Screen of Mar 2, 2026. Changed in the 90 days before: Schedules." in printed
    assert (Import.objects.count(), DayFile.objects.count()) == before

    call_command("import", folder)
    printed = capsys.readouterr().out
    assert f"Postings affected:\n  2026-03-02  Plant A, {ALDER}: $10,300.00." in printed
    assert "  mitigation screen 2026-03-02\n" in printed
