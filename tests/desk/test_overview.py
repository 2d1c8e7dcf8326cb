"""The home page, the digest and search."""

from django.core import mail

from mitigation.desk.tasks import send_digests
from mitigation.jobs.runner import run_waiting
from mitigation.screens.models import Finding
from mitigation.screens.services.findings import dismiss
from mitigation.screens.services.runs import ask_for_screen, screen_day
from tests.casework import take_step
from tests.downloads import body_of, csv_rows
from tests.markets import HISTORY


def today(client):
    context = client.get("/").context
    return {panel.title: panel.count for part in ("own", "shared", "watched") for panel in context[part]}


def own(client):
    return [panel.title for panel in client.get("/").context["own"]]


def found(client, text):
    return {panel.title: panel.count for panel in client.get("/search/", {"q": text}).context["found"]}


def test_a_case_moves_across_the_home_pages(desk, case, clock, analyst):
    assert today(desk.analyst) == {"Unassigned": 1, "Latest days with open findings": 1}
    dismiss(Finding.objects.all(), "Posted", analyst)
    assert today(desk.analyst) == {"Unassigned": 1}
    assert own(desk.analyst) == []
    take_step(desk.analyst, case, "take")
    assert own(desk.analyst) == ["Your next steps"]
    take_step(desk.analyst, case, "ask-for-data", description="The invoice")
    assert today(desk.analyst) == {"Waiting on the party": 1}
    assert today(desk.party) == {"Time to ask for consultation": 1, "Data owed": 1, "Open cases": 1}
    desk.draft(case)
    take_step(desk.analyst, case, "send-to-mmu")
    assert today(desk.mmu) == {"Due soon": 1, "To review": 1}
    take_step(desk.mmu, case, "recommend", recommendation="agree", comment="Agreed")
    take_step(desk.analyst, case, "respond", response="Noted")
    clock("2026-05-13 10:00")
    assert today(desk.supervisor) == {"Due soon": 1, "Waiting on a supervisor": 1}
    assert (own(desk.supervisor), own(desk.analyst)) == (
        ["Due soon", "Waiting on a supervisor"],
        ["Due soon"],
    )
    take_step(desk.supervisor, case, "approve")
    assert today(desk.analyst) == {}
    assert today(desk.party) == {"Letters of the last 30 days": 1}


def test_the_iso_sees_what_is_overdue_unposted_or_failed(desk, case, clock, analyst):
    clock("2026-05-14 10:00")
    screen_day(HISTORY[1])
    no_bids = HISTORY[0].replace(day=1)
    ask_for_screen(no_bids, no_bids, analyst)
    run_waiting()
    assert today(desk.analyst) == {
        "Overdue": 1,
        "Unassigned": 1,
        "Days not yet posted": 1,
        "Failed jobs": 1,
        "Latest days with open findings": 2,
    }


def test_the_digest_goes_once_a_business_day_to_those_with_work(desk, case, clock, analyst, supervisor):
    def turn(when):
        clock(when)
        mail.outbox.clear()
        send_digests()
        run_waiting()
        return sorted(sent.to[0] for sent in mail.outbox)

    assert turn("2026-03-11 06:00") == []
    assert turn("2026-03-11 07:05") == [analyst.email, supervisor.email]
    assert mail.outbox[0].body.startswith("Unassigned: 1\n")
    assert turn("2026-03-11 07:10") == turn("2026-03-14 09:00") == []
    assert turn("2026-03-17 15:00") == [analyst.email, supervisor.email]


def test_search_finds_numbers_parties_resources_and_text(desk, case):
    take_step(desk.analyst, case, "comment", text="The turbine tripped twice")
    assert desk.party.get("/search/", {"q": case.number.lower()}).url == case.get_absolute_url()
    assert found(desk.analyst, "alder") == {"Cases": 1, "Market Parties": 1}
    assert found(desk.analyst, "twice TURBINE") == {"Timelines": 1}
    assert found(desk.mmu, "turbine") == found(desk.party, "turbine") == found(desk.party, "birch") == {}
    assert [found(client, "plant")["Resources"] for client in (desk.analyst, desk.party)] == [3, 2]
    assert "Type two characters" in desk.party.get("/search/?q=a").text
    assert desk.party.get("/api/v1/search/?q=a%00b").status_code == 400


def test_a_partys_export_of_its_cases_gives_no_more_than_its_page(desk, case):
    desk.draft(case)
    (row,) = csv_rows(body_of(desk.party.get("/cases/?export=csv")))
    assert (row["Case"], row["Next deadline"]) == (case.number, "2026-05-13")
    assert row["Status"] == "Under review by the ISO; Next: ISO"
    assert "Assigned to" not in row
