from datetime import date

import pytest

from consultations.guarantee.services import lapses
from mitigation.screens.models import Posting
from mitigation.screens.services import postings
from mitigation.screens.services.runs import screen_day
from tests.casework import offered, open_step
from tests.consultations.guarantee.costs import letter_text
from tests.markets import DAY, USUAL, SmallMarket, at
from tests.screens.impact.market import agree_level

NEXT_DAY = date(2026, 3, 3)


@pytest.fixture
def later(desk):
    """Posted on 10 March: day 15 is 31 March, and day 50 is 19 May."""
    SmallMarket().prices(NEXT_DAY).called_out("A", day=NEXT_DAY).import_all()
    (posting,) = postings.post(screen_day(NEXT_DAY), None)
    return posting


def test_one_request_has_a_clock_and_an_outcome_for_each_posting(desk, later, clock):
    case = desk.request(**{f"all_bids_{NEXT_DAY}_A": "on"})
    first, second = case.consulted()
    assert second.bids == later.mitigated_bids
    assert (first.deadline.due_on, second.deadline.due_on) == (date(2026, 5, 13), date(2026, 5, 19))
    desk.draft(case, "competitive")
    desk.review(case)

    clock("2026-05-14 09:00")
    assert "approve" not in offered(desk.supervisor, case)
    lapses.record_all()
    case.refresh_from_db()
    desk.decide(case, "competitive", **{f"outcome_{first.pk}": "mitigated"})
    assert [(result.outcome, bool(result.lapse_recorded_at)) for result in case.consulted()] == [
        ("mitigated", True),
        ("competitive", False),
    ]
    assert (desk.posting().adjustment, later.revisions().last().adjustment) == (1_030_000, 0)
    letter = letter_text(desk.party, case)
    assert "Plant A, Mar 2, 2026: the 50 business days ended" in letter
    assert "Plant A, Mar 3, 2026: bids found competitive" in letter


def test_the_letter_says_why_a_resource_with_no_relief_is_freed(desk):
    case = desk.request("A")
    desk.decide(case, "competitive")
    assert desk.posting("B").adjustment == 0
    assert "No bid or reference level of Plant B is changed here." in letter_text(desk.party, case)


def file(desk, first, *further):
    body = {"posting": first.pk, "further": [{"posting": posting.pk} for posting in further]}
    return desk.party.post("/api/v1/guarantee-consultations/", body, content_type="application/json")


def test_the_api_takes_several_postings_and_judges_each(desk, later, clock):
    clock("2026-03-26 09:00")
    answer = file(desk, later, desk.posting()).json()
    (late,) = answer["other_cases"]
    assert [result["posting"] for result in answer["results"]] == [later.pk]
    assert (answer["rejection"], late["results"][0]["posting"]) == ("", desk.posting().pk)
    assert "business day 16" in late["rejection"]


def test_the_api_leaves_no_posting_out_in_silence(desk):
    assert file(desk, desk.posting(), desk.posting("C")).status_code == 404
    body = {"posting": desk.posting().pk, "further": [{"posting": desk.posting("C").pk}]}
    body |= {"channel": "letter", "received_at": "2026-03-09T10:00"}
    answer = desk.analyst.post("/api/v1/guarantee-consultations/", body, content_type="application/json")
    assert "Plant C, Mar 2, 2026" in answer.json()["fields"]["further"][0]
    assert not desk.cases.exists()


@pytest.mark.parametrize(
    ("outcome", "levels", "left"),
    [("competitive", {}, 0), ("levels_revised", {"Start-up (per start)": "2,000"}, 700_000)],
)
def test_a_start_up_bid_is_consulted_on(desk, analyst, outcome, levels, left):
    agree_level(analyst, 1000, "start_up")
    market = SmallMarket().called_out("A", bid=USUAL).schedule("A", "RT", at(8), 30, "sre", starts=1)
    start = {"resource_id": "A", "market": "RT", "hour_beginning": at(8), "down_hours": 0}
    market.add("start_up_bids", start_up_cost=9000, **start)
    desk.post(market)
    case = desk.request()
    assert open_step(desk.analyst, case, "draft").sections[0].result.bids_in_words.startswith("Start-up")
    desk.decide(case, outcome, levels)
    assert Posting.objects.current().get(resource="A", market_day=DAY).adjustment == left
