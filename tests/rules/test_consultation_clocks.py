"""Posted on Wednesday 4 March 2026, with no holidays."""

import re

import pytest

from tests.rules.calculating import answer, result

FIRST = {"posted_on": "2026-03-04", "adjustment": 100}


def test_the_four_dates_that_follow_a_posting():
    assert list(result("consultation-clock", posted_on="2026-03-04").values()) == [
        "2026-03-05",
        "2026-03-06",
        "2026-03-25",
        "2026-05-13",
    ]


@pytest.mark.parametrize(
    ("received_at", "completed_on", "outcome", "words"),
    [
        ("2026-03-25T23:59:59-04:00", None, "accepted", "on business day 15 .* ends with"),
        ("2026-03-26T00:00:00-04:00", None, "late", "on business day 16 .* ended with"),
        ("2026-03-07T12:00:00-05:00", None, "accepted", "after business day 2 "),
        ("2026-03-20T12:00:00-04:00", "2026-03-19", "already_consulted", "has been completed"),
    ],
)
def test_a_request_is_judged_and_told_why(received_at, completed_on, outcome, words):
    found = answer(
        "consultation-window", postings=[FIRST], received_at=received_at, completed_on=completed_on
    )
    assert found.result["outcome"] == outcome
    assert re.search(words, found.trace[-1].text)


@pytest.mark.parametrize(
    ("revisions", "request_due"),
    [
        ([(100, False)], "2026-03-25"),
        ([(90, True)], "2026-03-25"),
        ([(90, False)], "2026-03-31"),
        ([(90, True), (90, False)], "2026-03-25"),
        ([(90, True), (100, False)], "2026-04-01"),
    ],
)
def test_only_an_amount_changed_from_outside_restarts_the_clocks(revisions, request_due):
    later = [
        {"posted_on": f"2026-03-{10 + n}", "adjustment": amount, "from_consultation": from_consultation}
        for n, (amount, from_consultation) in enumerate(revisions)
    ]
    found = result("consultation-window", postings=[FIRST, *later], received_at="2026-03-20T12:00:00Z")
    assert found["request_due"] == request_due
