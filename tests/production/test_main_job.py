"""Import, screen, post, notice and request, on PostgreSQL with real workers and a real mail server."""

import json
import signal

import pytest

from mitigation.accounts.models import MarketParty
from tests.markets import ALDER, DAY
from tests.people import make_party_user, make_user
from tests.production.main_job import zipped_market
from tests.stack.installation import Stack

pytestmark = pytest.mark.slow

NOTICE_ADDRESS = "notices@alder.example"


def add_people():
    trader = make_party_user(ALDER)
    MarketParty.objects.update(notice_email=NOTICE_ADDRESS)
    return make_user("analyst").email, trader.email


def ask(client, method, path, **body):
    response = client.request(method, f"/api/v1/{path}/", **body)
    assert response.is_success, response.text
    return response.json()


# A second web server shows the same over either broker, so it is started once.
@pytest.mark.parametrize(("broker", "web_servers"), [("redis", 2), ("rabbitmq", 1)])
def test_from_import_to_request(tmp_path_factory, tmp_path, broker, web_servers):
    (share := tmp_path / "share").mkdir()
    shared = {"MITIGATION_FILES": str(share), "SECRET_KEY": "for-the-tests-only-" * 3}
    with Stack(tmp_path_factory, "postgresql", broker, **shared) as stack:

        def start_as_if_on_its_own_machine(*arguments):
            return stack.start(*arguments, MITIGATION_DATA_DIR=str(tmp_path / str(len(stack.started))))

        def all_jobs_are_done():
            jobs = ask(analyst, "GET", "jobs")["results"]
            assert [job for job in jobs if job["state"] == "failed"] == [], stack.output
            return all(job["state"] == "done" for job in jobs)

        def is_mailed(words):
            return any(
                mail["To"] == NOTICE_ADDRESS and words in mail["Subject"] for mail in stack.mail.messages
            )

        webs = [start_as_if_on_its_own_machine("web", "--port", "0") for _ in range(web_servers)]
        screens = start_as_if_on_its_own_machine("worker", "screens")
        notices = start_as_if_on_its_own_machine("worker", "notices")
        scheduler = start_as_if_on_its_own_machine("scheduler")
        analyst, trader = (stack.sign_in(webs[0], email) for email in stack.call(add_people))
        # The session that one server began goes on at the other.
        trader.base_url = webs[-1].address
        stack.until(lambda: ask(analyst, "GET", "status")["is_running"])

        market = {"files": ("market.zip", zipped_market(tmp_path).read_bytes())}
        ask(analyst, "POST", "uploads", files=market, data={"commit": "true"})
        stack.until(all_jobs_are_done)
        ask(analyst, "POST", "runs", json={"day": str(DAY), "post": True})
        stack.until(all_jobs_are_done)
        (posting,) = ask(trader, "GET", "postings")["results"]
        assert posting["adjustment"] == "10300.00"
        assert is_mailed("Mar 2, 2026"), [mail["Subject"] for mail in stack.mail.messages]
        assert list(share.glob("runs/*/*.parquet"))

        # A frozen worker stands for one in the middle of a long screen.
        screens.process.send_signal(signal.SIGSTOP)
        screen = ask(analyst, "POST", "runs", json={"day": str(DAY)})
        request = {"posting": posting["id"], "explanation": "We bought gas within the day."}
        receipt = ask(trader, "POST", "guarantee-consultations", json=request)
        assert receipt["rejection"] == ""
        stack.until(lambda: is_mailed(receipt["number"]))
        assert ask(analyst, "GET", f"jobs/{screen['id']}")["state"] == "waiting"
        screens.process.send_signal(signal.SIGCONT)
        stack.until(all_jobs_are_done)

        assert [part.ends(signal.SIGTERM) for part in (screens, notices, scheduler)] == [0, 0, 0]
        assert [part["running"] for part in ask(analyst, "GET", "status")["parts"]] == [[], [], []]
        assert [web.ends(signal.SIGTERM) for web in webs] == [0] * web_servers

        announcements = ("The web server is at", "worker: Warm shutdown")
        logged = [line for line in stack.output.splitlines() if line and not line.startswith(announcements)]
        lines = list(map(json.loads, logged))
        assert [line for line in lines if line["level"] not in ("INFO", "WARNING")] == []
        assert "api:runs-list" in {line.get("route") for line in lines}
        assert "waits for the broker" not in stack.output
        assert "bought gas" not in stack.output
