from datetime import date

import pytest
from django.urls import reverse

from consultations.models import CloseOut, CostClaim
from mitigation.screens import relief
from tests.casework import errors, offered, take_step, try_step
from tests.consultations.guarantee.costs import accepting, claim, letter_text
from tests.markets import DAY


@pytest.fixture
def decided(desk, clock):
    case = desk.request(**claim(fuel_price="1200"))
    desk.decide(case, "costs_accepted", **accepting(case, "1200"))
    clock("2026-06-01 10:00")
    return case


def question(desk, consultation):
    take_step(desk.analyst, consultation, "question-costs", doubt="A credit note was issued")
    return consultation.take_backs.latest("pk")


def try_draft(desk, case, dollars, **typed):
    name = f"taken_{CostClaim.objects.get().pk}"
    given = {name: dollars, f"{name}_ground": "recovered", "reasons": "It was refunded", "iso_data": "Note"}
    return try_step(desk.analyst, case, "draft" if case.state == "analysis" else "redraft", **given | typed)


def reviewed(desk, case, dollars, **typed):
    assert try_draft(desk, case, dollars, **typed).status_code == 302
    assert "approve" not in offered(desk.supervisor, case)
    desk.review(case)


def enter_close_out(desk, day):
    typed = {"service_month": "2026-03-17", "issued_on": day, "reason": "The settlement calendar"}
    return desk.analyst.post(reverse("registers:close-outs-add"), typed)


def test_costs_are_taken_back_in_part_and_then_in_whole(desk, decided):
    enter_close_out(desk, "2026-12-07")
    case = question(desk, decided)
    assert "question-costs" not in offered(desk.analyst, decided)
    assert "A credit note was issued" in desk.party.get(case.get_absolute_url()).text
    reviewed(desk, case, "300", found_by="commission", order="Order of May 28")
    assert desk.posting().adjustment == 910_000
    desk.approve(case)
    assert desk.posting().adjustment == 940_000
    for words in ("The Commission made the finding", "$1,200.00 $300.00 $900.00", "fall by $300.00"):
        assert words in letter_text(desk.party, case)

    rest = question(desk, decided)
    assert "Only $900.00 stands accepted" in errors(try_draft(desk, rest, "900.01"))
    assert "Name the order" in errors(try_draft(desk, rest, "900", found_by="commission"))
    reviewed(desk, rest, "900")
    desk.approve(rest)
    assert desk.posting().adjustment == 1_030_000
    assert "The levels no longer hold anything" in letter_text(desk.party, rest)
    assert relief.revised_levels(DAY).is_empty()
    assert "question-costs" not in offered(desk.analyst, decided)


def test_a_take_back_opens_a_new_period_for_consultation(desk, decided):
    case = question(desk, decided)
    reviewed(desk, case, "1200")
    assert "required" in errors(try_step(desk.supervisor, case, "approve"))
    desk.approve(case, not_closed_out="on")
    assert case.events.filter(step="confirm-close-out").exists()
    # Juneteenth is skipped.
    assert desk.posting().request_deadline.due_on == date(2026, 6, 23)
    again = desk.request(**claim(fuel_price="1200"))
    page = desk.analyst.get(reverse("cases:step", args=[again.number, "draft"])).text
    assert "$1,200.00 accepted, $1,200.00 taken back" in page


def test_nothing_is_taken_back_from_the_day_of_the_close_out(desk, decided, clock):
    case = question(desk, decided)
    reviewed(desk, case, "1200")
    enter_close_out(desk, "2026-06-05")
    assert case.deadlines.unmet().get().due_on == date(2026, 6, 4)
    clock("2026-06-04 23:59")
    assert "approve" in offered(desk.supervisor, case)
    clock("2026-06-05 00:00")
    assert "approve" not in offered(desk.supervisor, case)
    assert "can no longer be taken back" in errors(try_draft(desk, case, "1200"))

    reviewed(desk, case, "")
    desk.approve(case)
    assert (case.outcome, desk.posting().adjustment) == ("Costs stand", 910_000)
    assert "question-costs" not in offered(desk.analyst, decided)


def test_a_month_has_one_close_out_date_and_a_correction_moves_the_deadline(desk, decided):
    case = question(desk, decided)
    assert "before it has ended" in errors(enter_close_out(desk, "2026-03-31"))
    assert "Check the year" in errors(enter_close_out(desk, "2126-12-07"))
    enter_close_out(desk, "2026-12-07")
    assert "Withdraw that entry first" in errors(enter_close_out(desk, "2026-12-08"))
    withdraw = reverse("registers:close-outs-withdraw", args=[CloseOut.objects.get().pk])
    desk.analyst.post(withdraw, {"reason": "Mistyped"})
    assert not case.deadlines.unmet().exists()
    enter_close_out(desk, "2026-12-08")
    assert case.deadlines.unmet().get().due_on == date(2026, 12, 7)
