"""Whatever people do, three things never happen. Days are counted here without the product's calendar or clocks."""

import random
from collections import Counter
from datetime import date, timedelta
from itertools import pairwise
from zoneinfo import ZoneInfo

import pytest
from django.db import transaction

from consultations.guarantee import workflow
from consultations.models import ConsultedResult, GuaranteeConsultation
from mitigation.accounts.models import User
from mitigation.accounts.roles import Role
from mitigation.cases.models import Case
from mitigation.cases.states import DECIDED, DRAFTED
from mitigation.cases.workflow import Transition
from mitigation.rules import consultation
from mitigation.screens.models import CompetitiveBid, RevisedLevel
from mitigation.screens.services import runs
from tests.consultations.guarantee.random_desk import RandomDesk
from tests.markets import BIRCH
from tests.people import make_party_user, make_user

HOLIDAYS = {date(2026, 5, 25), date(2026, 6, 19), date(2026, 7, 3), date(2026, 9, 7)}
SEEDS, MOVES = range(10), 36


def day_of(moment):
    return moment.astimezone(ZoneInfo("America/New_York")).date()


def is_within(business_days, posting, moment):
    """No later than the end of that business day: fewer than so many came before this day."""
    first = day_of(posting.posted_at)
    between = [first + timedelta(days=n) for n in range(1, (day_of(moment) - first).days)]
    return sum(day.weekday() < 5 and day not in HOLIDAYS for day in between) < business_days


def clock_starters(posting):
    made = list(posting.revisions())
    return made[:1] + [
        new for old, new in pairwise(made) if new.adjustment != old.adjustment and not new.from_consultation
    ]


def check_the_mmu_had_each_decision():
    for case in GuaranteeConsultation.objects.filter(state="decided"):
        steps = list(case.events.values_list("step", flat=True))
        drafted = max(at for at, step in enumerate(steps) if step in ("draft", "redraft"))
        since = steps[drafted : steps.index("approve")]
        assert "route" in since, "decided without the MMU"
        last = [step for step in since if step in ("route", "recommend", "respond", "record-silence")][-1]
        assert last in ("respond", "record-silence"), "decided without the MMU's view considered"
        determination, approver = case.determinations.latest("version"), case.events.get(step="approve").actor
        assert determination.review.routed_at <= case.closed_at
        assert approver.role == "supervisor"
        assert approver != determination.author


def check_no_late_request_was_accepted(filings):
    for filing in filings:
        starter = [each for each in clock_starters(filing.posting) if each.posted_at <= filing.received_at][
            -1
        ]
        assert is_within(15, starter, filing.received_at) or not filing.was_accepted, (
            "a late request accepted"
        )


def check_no_relief_after_day_50():
    for model in (RevisedLevel, CompetitiveBid):
        for case_id, resource in set(model.objects.values_list("case", "resource")):
            result = ConsultedResult.objects.get(consultation=case_id, posting__resource=resource)
            case, joined_at = result.consultation, result.history.earliest().history_date
            assert case.state == "decided"
            starter, *revisions = clock_starters(result.posting)
            for revision in (each for each in revisions if each.posted_at < case.closed_at):
                # One that is posted after the case has run out of time does not revive it.
                if revision.posted_at <= joined_at or is_within(50, starter, revision.posted_at):
                    starter = revision
            assert is_within(50, starter, case.closed_at), "relief after day 50"


@pytest.fixture
def play(desk, clock, monkeypatch):
    # The screen that follows a decision only refreshes exports.
    monkeypatch.setattr(runs, "ask_for_screen", lambda *args: None)
    make_user(Role.ADMINISTRATOR)
    make_user(Role.SUPERVISOR)
    make_party_user(BIRCH)
    people = list(User.objects.order_by("pk"))

    def run():
        reached = Counter()
        for seed in SEEDS:
            with transaction.atomic():
                clock("2026-03-10 10:00")
                world = RandomDesk(random.Random(seed), people, clock)
                revised_at = world.dice.randrange(MOVES * 2)
                for move in range(MOVES):
                    world.move()
                    if move == revised_at:
                        world.revise()
                check_the_mmu_had_each_decision()
                check_no_late_request_was_accepted(world.filings)
                check_no_relief_after_day_50()
                reached += world.done + Counter(Case.objects.values_list("state", flat=True))
                reached.update(ConsultedResult.objects.values_list("outcome", flat=True))
                reached["lapse"] += ConsultedResult.objects.exclude(lapse_recorded_at=None).count()
                transaction.set_rollback(True)
        return reached

    return run


def test_no_way_round_the_mmu_or_the_clocks(play):
    reached = play()
    for expected in (
        "decided",
        "rejected",
        "lapse",
        "revision",
        "scheduler down",
        "competitive",
        "mitigated",
    ):
        assert reached[expected], f"the run never reached: {expected}"


def skip_the_review(monkeypatch):
    rows = [*workflow.GUARANTEE_CONSULTATION.transitions, Transition(workflow.APPROVE, [DRAFTED], DECIDED)]
    monkeypatch.setitem(vars(workflow.GUARANTEE_CONSULTATION), "transitions", rows)
    drop_condition(monkeypatch, "review_was_considered")


def accept_every_request(monkeypatch):
    monkeypatch.setattr(consultation, "admit", lambda *args, **kwargs: consultation.Admission.ACCEPTED)


def approve_at_any_time(monkeypatch):
    drop_condition(monkeypatch, "relief_is_in_time")


def drop_condition(monkeypatch, name):
    kept = [condition for condition in workflow.APPROVE.conditions if condition.__name__ != name]
    monkeypatch.setitem(vars(workflow.APPROVE), "conditions", kept)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("break_guard", "fault"),
    [
        (skip_the_review, "decided without the MMU"),
        (accept_every_request, "a late request accepted"),
        (approve_at_any_time, "relief after day 50"),
    ],
)
def test_the_run_finds_a_broken_guard(play, monkeypatch, break_guard, fault):
    break_guard(monkeypatch)
    with pytest.raises(AssertionError, match=fault):
        play()
