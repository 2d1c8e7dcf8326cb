from contextlib import contextmanager
from datetime import timedelta

import pytest

from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.screens.demo.impact import add_min_run
from mitigation.screens.engine import history
from mitigation.screens.models import Run
from mitigation.screens.services import ranges
from mitigation.screens.services.ranges import screen_each
from mitigation.screens.services.runs import ask_for_screen, days_to_screen, screen_day
from tests.markets import DAY, HISTORY, RAISED, at, with_history
from tests.screens.impact.market import AREA, market

pytestmark = pytest.mark.django_db


@pytest.fixture
def short_offers(monkeypatch):
    monkeypatch.setattr(ranges, "FEWEST_DAYS_OFFERED", 1)


@contextmanager
def to_a_quicker_worker(days, by, after):
    with ranges.to_workers(days, by, after):
        run_waiting(ranges.SCREEN_AHEAD)
        yield


def days_screened():
    return list(Run.objects.order_by("pk").values_list("market_day", flat=True))


def test_a_range_goes_on_past_a_refused_day_and_matches_single_days(monkeypatch):
    with_history("A", "B").called_out("A").import_all()
    report = screen_each(days_to_screen(HISTORY[0], DAY))
    assert [run.market_day for run in report.runs] == [*HISTORY, DAY]
    assert len(report.refusals) == 2
    # As a large fleet's history is taken: a day, and a resource, at a time.
    monkeypatch.setattr(history, "ROWS_READ_TOGETHER", 1)
    monkeypatch.setattr(history, "ROWS_RANKED_TOGETHER", 100)
    assert report.runs[-1].table("levels").equals(screen_day(DAY).table("levels"))


def test_days_screened_ahead_are_kept_and_posted_in_their_turn(short_offers, analyst):
    with_history("A").called_out("A").import_all()
    report = screen_each([HISTORY[1], DAY], post=True, by=analyst, offer=to_a_quicker_worker)
    assert days_screened() == [DAY, HISTORY[1]]
    assert [line.split(". ")[-1] for line in report.lines] == ["0 postings made.", "1 posting made."]
    assert report.summary.startswith("2 days screened: 1 guarantee mitigated, by $")
    assert report.summary.endswith(" 1 posting made.")


def test_an_offer_that_nobody_takes_leaves_no_job(short_offers):
    with_history("A").import_all()
    job = ask_for_screen(*HISTORY, None)
    run_waiting(job.kind)
    assert days_screened() == HISTORY
    assert not Job.objects.filter(kind=ranges.SCREEN_AHEAD)


def test_a_day_screened_ahead_is_screened_again_if_the_day_before_bears_on_it(short_offers):
    next_day = DAY + timedelta(days=1)
    fleet = market().prices(next_day).usual("A", constrained_area=AREA).runs_as_usual("A", next_day)
    add_min_run(fleet.bids("A", "RT", [22], min_gen=RAISED["min_gen"]), "A", "RT", at(22), 4)
    fleet.sensitivity("A", "RT", [22], 200, 50).import_all()
    report = screen_each([DAY, next_day], offer=to_a_quicker_worker)
    assert days_screened() == [next_day, DAY, next_day]
    assert report.runs[1].table("automated_mitigation")["outcome"].to_list() == ["carried", "carried"]
