from datetime import date, time

import pytest
from django.core import mail

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Deadline, Notice
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.screens.models import MethodConsultation, Posting, PostingSchedule
from mitigation.screens.services import postings, schedule
from mitigation.screens.services.runs import screen_day
from tests.markets import ALDER, BIRCH, DAY, HISTORY, USUAL, SmallMarket, with_history
from tests.people import make_party_user

pytestmark = pytest.mark.usefixtures("db", "clock")


@pytest.fixture
def market():
    with_history("A", "B", ("C", BIRCH)).called_out("A").called_out("B").called_out("C").import_all()
    MarketParty.objects.filter(name=ALDER).update(notice_email="notices@alder.example")


def post():
    posted = postings.post(screen_day(DAY), None)
    run_waiting()
    return {posting.resource_id: posting for posting in posted}


def test_a_posting_starts_the_clocks_and_sends_one_notice_with_no_figures(market):
    posted = post()
    assert posted["A"].bids_in_words.startswith("Energy, hours beginning 08:00 EST to 09:00 EST.")
    assert posted["A"].request_deadline.due_on == date(2026, 3, 25)
    (email,) = mail.outbox
    assert email.to == ["notices@alder.example"]
    assert "Mar 25, 2026" in email.body
    assert "$" not in email.body
    clocks = posted["A"].notice.deadlines.all()
    assert [(clock.due_on, bool(clock.met_at)) for clock in clocks] == [
        (date(2026, 3, 5), True),
        (date(2026, 3, 6), True),
    ]
    assert posted["C"].notice is None


def test_a_notice_that_fails_leaves_its_clocks_running_and_is_sent_later(
    market, clock, settings, monkeypatch
):
    with monkeypatch.context() as broken:
        broken.setattr(
            "mitigation.cases.services.notices.send_mail", lambda *_: (_ for _ in ()).throw(OSError("down"))
        )
        post()
    assert Notice.objects.get().status == "Could not be sent"
    running = Deadline.objects.unmet().filter(notice__isnull=False)
    assert dict(running.values_list("name", "reasonable_efforts")) == {"Notice target": True, "Notice": False}
    clock("2026-03-04 10:00")
    run_waiting()
    assert (Notice.objects.get().status, len(mail.outbox)) == ("Sent", 1)


def test_a_re_run_with_the_same_amounts_extends_nothing(market, clock):
    post()
    clock("2026-03-20 09:00")
    assert post() == {}
    assert len(mail.outbox) == 1


def test_a_later_screen_of_a_posted_day_says_whether_it_needs_posting(market, client_for, analyst):
    def notice(run):
        return client_for(analyst).get(run.get_absolute_url(), headers={"HX-Request": "true"}).text.strip()

    assert notice(screen_day(DAY)) == ""
    post()
    assert "need not be posted" in notice(screen_day(DAY))
    SmallMarket().called_out("A", [10]).import_all()
    corrected = screen_day(DAY)
    assert "This one changes 1 result," in notice(corrected)
    postings.post(corrected, None)
    assert notice(corrected) == ""


def test_a_changed_amount_is_a_revision_with_new_clocks(market, clock):
    first = post()["A"]
    clock("2026-03-20 09:00")
    SmallMarket().called_out("A", [10]).import_all()
    (revision,) = post().values()
    assert (revision.revision, revision.adjustment) == (1, 1_545_000)
    assert revision.request_deadline.due_on == date(2026, 4, 10)
    assert list(first.revisions().current()) == [revision]
    assert mail.outbox[-1].subject.startswith("Revised")


def test_changed_figures_with_the_same_adjustment_keep_the_old_clock(market, clock):
    first = post()["A"]
    clock("2026-03-20 09:00")
    SmallMarket().prices(DAY, lbmp=21).import_all()
    revision = post()["A"]
    assert (revision.guarantee_as_bid, revision.adjustment) == (1_094_000, first.adjustment)
    assert revision.request_deadline == first.request_deadline
    assert "no new period" in mail.outbox[-1].body


def test_mitigation_that_falls_away_is_revised_to_nothing_once(market):
    post()
    SmallMarket().called_out("A", bid=USUAL).import_all()
    assert post()["A"].adjustment == 0
    SmallMarket().prices(DAY, lbmp=21).import_all()
    assert "A" not in post()


def test_a_posting_stands_while_its_guarantee_cannot_be_worked_out(market):
    post()
    SmallMarket().called_out("A", mw=99).import_all()
    assert post() == {}


def test_a_corrected_owner_gets_the_posting_and_the_old_one_sees_none_of_its_figures(market, client_for):
    post()
    SmallMarket().plant("A", BIRCH).import_all()
    post()
    old, new = Posting.objects.current().filter(resource="A").order_by("party__name")
    assert (old.guarantee_as_bid, new.adjustment, new.revision) == (0, 1_030_000, 0)
    assert "22,000" not in client_for(make_party_user(ALDER)).get(old.get_absolute_url()).text


def test_only_a_current_run_is_posted(market):
    stale = screen_day(DAY)
    SmallMarket().prices(DAY, lbmp=21).import_all()
    with pytest.raises(Refusal, match="Changed since: day-ahead prices and real-time hourly prices"):
        postings.post(stale, None)
    screen_day(DAY)
    with pytest.raises(Refusal, match="screened again since"):
        postings.post(stale, None)


def test_an_analyst_sees_what_will_be_posted_and_a_party_its_days_left(market, client_for, analyst, clock):
    url, client = f"/screens/{screen_day(DAY).pk}/post/", client_for(analyst)
    review = client.get(url).text
    assert "No notice address" in review
    assert "No user who can read the posting" in review
    assert "no consultation with the MMU" in review
    MethodConsultation.objects.create(method="guarantee_estimate", consulted_on=DAY, entered_by=analyst)
    assert "no consultation with the MMU" not in client.get(url).text
    assert not Posting.objects.exists()
    client.post(url)
    client.post(url)
    assert Posting.objects.count() == 3
    party = client_for(make_party_user(ALDER))
    for now, shown in [
        ("03-04 10:00", "15 business days left"),
        ("03-25 23:59", "Last day today"),
        ("03-26 00:00", "Period ended"),
    ]:
        clock(f"2026-{now}")
        assert party.get("/postings/").text.count(shown) == 2


def test_the_schedule_posts_each_day_once_and_waits_for_missing_data(clock):
    def tick(now):
        clock(now)
        jobs = schedule.post_days_due()
        run_waiting()
        return len(jobs)

    clock("2026-03-03 09:00")
    SmallMarket().plant("A").runs_as_usual("A", *HISTORY).prices(*HISTORY).called_out("A").import_all()
    PostingSchedule.objects.create(is_on=True, first_market_day=DAY, at_time=time(9))
    assert [tick("2026-03-04 08:59"), tick("2026-03-04 09:00"), tick("2026-03-04 09:01")] == [0, 1, 0]
    assert not Posting.objects.exists()
    SmallMarket().prices(DAY).import_all()
    assert [tick("2026-03-09 07:00"), tick("2026-03-09 09:01")] == [1, 0]
    assert Posting.objects.get().adjustment == 1_030_000


def give_birch_an_address():
    birch = MarketParty.objects.get(name=BIRCH)
    birch.notice_email = "notices@birch.example"
    birch.save()
    run_waiting()
    return [email for email in mail.outbox if email.to == [birch.notice_email]]


def test_an_address_added_later_gets_the_notice_once_and_no_more_time(market, clock, client_for, analyst):
    url, client = post()["C"].get_absolute_url(), client_for(analyst)
    assert "A notice goes out as soon as one is added" in client.get(url).text
    clock("2026-03-25 23:59")
    give_birch_an_address()
    (email,) = give_birch_an_address()
    assert "Mar 25, 2026" in email.body
    assert "$" not in email.body
    assert Posting.objects.get(resource="C").request_deadline.due_on == date(2026, 3, 25)
    assert "to notices@birch.example" in client_for(analyst).get(url).text


def test_an_address_added_after_the_period_gets_no_notice(market, clock):
    post()
    clock("2026-03-26 00:00")
    assert give_birch_an_address() == []
