import re

import pytest
from django.conf import settings as configured
from django.contrib.sessions.models import Session
from django.urls import reverse

from mitigation.accounts import access_log
from mitigation.accounts.models import AccessEntry
from mitigation.desk.tasks import forget_ended_sessions
from tests.accounts.signing_in import is_signed_in, logged, sign_in
from tests.downloads import text_of

STATUS = reverse("accounts:session")


@pytest.fixture
def at_nine(settings, clock, client, analyst):
    settings.SESSION_IDLE_AGE, settings.SESSION_COOKIE_AGE = 30 * 60, 2 * 3600
    sign_in(client, analyst.email)
    return client


def test_a_page_that_polls_does_not_keep_a_session(at_nine, clock, analyst):
    clock("2026-03-04 09:29")
    assert at_nine.get("/", headers={"hx-request": "true"}).status_code == 200
    assert at_nine.get(STATUS, headers={"x-polling": "1"}).json()["idle"] == 60
    clock("2026-03-04 09:30")
    assert "ended after 30 minutes without use" in at_nine.get("/", follow=True).text
    assert logged(analyst, "expiry") == ["After 30 minutes without use"]


def test_typing_keeps_a_session_but_not_past_its_longest_time(at_nine, clock):
    for time in ("09:25", "09:50", "10:15", "10:40", "10:59"):
        clock(f"2026-03-04 {time}")
        assert at_nine.post(STATUS).json()["idle"] == 30 * 60
    clock("2026-03-04 11:00")
    assert not is_signed_in(at_nine)
    assert at_nine.get(STATUS).json() == {"user": None}


def test_text_sent_too_late_is_handed_back(at_nine, clock):
    clock("2026-03-04 09:31")
    typed = {"text": "The unit was <derated> all afternoon, as its log shows.", "password": "secret " * 9}
    answer = at_nine.post(reverse("save_filter"), typed)
    assert answer.status_code == 403
    assert "The unit was &lt;derated&gt; all afternoon" in answer.text
    assert "secret" not in answer.text


def test_each_reads_their_own_log_and_an_administrator_all_but_what_was_downloaded(
    client, client_for, analyst, supervisor, mmu, administrator
):
    sign_in(client, analyst.email, REMOTE_ADDR="192.0.2.7")
    access_log.record(access_log.Kind.DOWNLOAD, analyst, "heat-rates.pdf")

    def sees(reader, route, query=""):
        text = text_of(client_for(reader).get(reverse(route) + query))
        return "192.0.2.7" in text, "heat-rates.pdf" in text

    assert sees(analyst, "mfa_index") == (True, True)
    assert sees(mmu, "mfa_index") == (False, False)
    assert sees(supervisor, "accounts:access_log") == (False, True)
    assert sees(administrator, "accounts:access_log") == (True, False)
    assert sees(administrator, "accounts:access_log", "?export=csv") == (True, False)
    client.post(reverse("account_logout"))
    assert AccessEntry.objects.filter(kind="sign_out", user=analyst).exists()


@pytest.mark.parametrize("path", ["/", "/account/sign-in/", "/api/v1/me/", "/nothing-here/"])
def test_the_content_security_policy_allows_nothing_inline_or_foreign(db, client, path):
    policy = dict(rule.split(" ", 1) for rule in client.get(path)["Content-Security-Policy"].split("; "))
    assert policy.pop("img-src") in ("'self' data:", "data: 'self'")
    assert set(policy.values()) == {"'self'", "'none'"}
    assert {policy[name] for name in ("default-src", "base-uri", "frame-ancestors")} == {"'none'"}
    assert policy["form-action"] == "'self'"


def test_no_page_relies_on_inline_script_or_style():
    inline = re.compile(r"<script(?![^>]*\bsrc=)|<style|<[a-z][^<>]*\s(style|on[a-z]+|hx-on[\w:-]*)=")
    pages = list((configured.ASSETS_DIR / "templates").rglob("*.html"))
    assert len(pages) > 100
    assert [page.name for page in pages if inline.search(page.read_text())] == []


def test_a_session_that_was_left_open_is_deleted_once_it_has_ended(at_nine, clock):
    for time, left in (("10:59", 1), ("11:01", 0)):
        clock(f"2026-03-04 {time}")
        forget_ended_sessions()
        assert Session.objects.count() == left
