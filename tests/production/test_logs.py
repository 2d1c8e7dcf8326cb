import errno
import json
import logging
from io import StringIO

import pytest
from django.db import IntegrityError, connection, transaction
from django.test import Client

from mitigation.core.logs import Formatter
from mitigation.desk.services import feeds
from mitigation.desk.tasks import send_digests

BID = "4321.87"


@pytest.fixture
def log(caplog):
    caplog.set_level("INFO", "mitigation")
    handler = logging.StreamHandler(written := StringIO())
    handler.setFormatter(Formatter())
    logging.root.addHandler(handler)
    yield lambda: [json.loads(line) for line in written.getvalue().splitlines()]
    logging.root.removeHandler(handler)


def fail(*_):
    raise ValueError(f"The bid of {BID} is wrong")


def test_the_installation_logs_through_this_formatter_alone():
    assert any(isinstance(handler.formatter, Formatter) for handler in logging.root.handlers)
    assert logging.getLogger("django").handlers == []


def test_a_request_is_logged_by_route_without_its_query(client, analyst, log):
    client.force_login(analyst)
    response = client.get("/search/", {"q": BID})
    (line,) = (line for line in log() if line.get("route") == "search")
    assert (line["method"], line["status"], line["user_id"]) == ("GET", 200, analyst.pk)
    assert line["request_id"] == response["X-Request-ID"]
    assert BID not in str(log())


def test_a_failed_request_gives_the_place_but_not_the_token_or_the_text(analyst, log, monkeypatch):
    address = feeds.issue(analyst)
    monkeypatch.setattr("mitigation.accounts.access.AudienceMiddleware.process_view", fail)
    assert Client(raise_request_exception=False).get(address).status_code == 500
    failure, request = log()[-2:]
    assert failure["exceptions"][0]["type"] == "ValueError"
    assert failure["exceptions"][0]["frames"][-1].endswith(" fail")
    assert (request["route"], request["request_id"]) == ("feed_calendar", failure["request_id"])
    assert BID not in str(log())
    assert address.rpartition("/")[2].removesuffix(".ics") not in str(log())


def test_a_refused_form_does_not_give_away_an_invitation(db, log):
    assert Client(enforce_csrf_checks=True).post("/account/join/the-key/").status_code == 403
    assert log()[0]["logger"] == "django.security.csrf"
    assert "the-key" not in str(log())


def test_a_database_error_is_logged_without_its_values(analyst, supervisor, log):
    with pytest.raises(IntegrityError) as raised, transaction.atomic(), connection.cursor() as cursor:
        cursor.execute("UPDATE accounts_user SET email = %s", [BID])
    logging.getLogger("mitigation.x").error("%s failed: %s", analyst, raised.value, exc_info=raised.value)
    assert log()[-1]["message"] == f"User {analyst.pk} failed: IntegrityError"
    assert BID not in str(log())


def test_a_failed_task_is_named_and_its_error_is_not_quoted(db, log, monkeypatch):
    monkeypatch.setattr("mitigation.desk.services.digests.send_due", fail)
    assert send_digests.apply().failed()
    assert "mitigation.desk.tasks.send_digests" in log()[-1]["message"]
    assert BID not in str(log())


@pytest.mark.parametrize(
    ("message", "values", "written"),
    [
        ("Exception while serving /deadlines/feed/token.ics", (), "Exception while serving [withheld]"),
        (
            "Cannot connect to %s after %d tries",
            ("amqp://desk:secret@mq", 3),
            "Cannot connect to [withheld] after 3 tries",
        ),
        (f"Can't read '{BID}'", (), "Can't read [withheld]"),
        (
            "Lost: %r",
            (ConnectionRefusedError(errno.ECONNREFUSED, BID),),
            "Lost: ConnectionRefusedError (Connection refused)",
        ),
    ],
)
def test_a_library_keeps_its_wording_and_loses_its_data(log, message, values, written):
    logging.getLogger("library").warning(message, *values, extra={"sql": BID})
    assert log()[-1]["message"] == written
    assert BID not in str(log())


def test_a_warning_gives_its_place_and_kind(log):
    logging.getLogger("py.warnings").warning(f"/lib/fields.py:12: RuntimeWarning: received {BID}")
    assert log()[-1]["message"] == "fields.py:12: RuntimeWarning"
