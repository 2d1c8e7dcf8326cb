import signal
from datetime import UTC, date, datetime
from io import StringIO

import pytest
import time_machine
from django.urls import NoReverseMatch, reverse

from mitigation.desk.management.commands.demo import Command
from mitigation.desk.serving import demo_folder
from tests.people import make_party_user

SMALL = "tests.desk.probe.small_demo"


@pytest.mark.slow
def test_an_interrupted_load_starts_afresh_and_a_complete_one_is_reused(start, tmp_path):
    real = tmp_path / "real.sqlite3"
    cut_short = start("demo", "--port", "0", module=SMALL, STALL="1", DATABASE_URL=f"sqlite:///{real}")
    cut_short.says("The small load ran")
    assert cut_short.ends(signal.SIGINT) == 0
    assert "Traceback" not in cut_short.output
    assert not real.exists()

    for loads in (True, False):
        demo = start("demo", "--port", "0", module=SMALL)
        assert "Demo Analyst" in demo.get("/")
        assert ("The small load ran" in demo.output) == loads
        assert demo.ends(signal.SIGTERM) == 0


class TestLoading:
    @pytest.fixture(autouse=True)
    def loads(self, settings, tmp_path, db, monkeypatch):
        settings.DEMO, settings.DATA_DIR = True, tmp_path
        (tmp_path / "desk.sqlite3").touch()
        loads = []
        monkeypatch.setattr(Command, "_load", lambda command: loads.append(command))
        with time_machine.travel(datetime(2024, 3, 5, 2, tzinfo=UTC)):
            demo_folder.mark_loaded()
        return loads

    def prepare(self, reset=False):
        told = StringIO()
        Command(stderr=told).prepare({"reset": reset})
        return told.getvalue()

    def test_a_demo_from_an_earlier_day_is_kept_and_says_so(self, loads):
        assert demo_folder.loaded_on() == date(2024, 3, 4)
        told = self.prepare()
        assert "loaded on Mar 4, 2024" in told
        assert "--reset" in told
        assert not loads

    def test_reset_loads_again(self, loads):
        self.prepare(reset=True)
        assert loads

    def test_a_folder_made_by_other_migrations_is_loaded_again(self, loads, tmp_path):
        (tmp_path / demo_folder.STAMP_FILE).write_text("2024-03-04 another-digest")
        self.prepare()
        assert loads


def test_a_real_data_folder_is_never_emptied(settings, tmp_path):
    settings.DATA_DIR = tmp_path
    (tmp_path / "desk.sqlite3").touch()
    with pytest.raises(RuntimeError):
        demo_folder.empty()
    assert (tmp_path / "desk.sqlite3").exists()


def test_one_click_sign_in_does_not_exist_outside_the_demo(client, analyst):
    with pytest.raises(NoReverseMatch):
        reverse("demo_roles")
    client.post(reverse("account_login"), {"email": analyst.email})
    assert client.get("/api/v1/me/").status_code == 401


@pytest.mark.urls("mitigation.urls.demo")
def test_the_demo_signs_in_with_one_click_and_switches_role(client, settings, analyst):
    settings.DEMO = True
    trader = make_party_user("Alder Power")
    page = client.get("/", follow=True).text
    assert all(text in page for text in (analyst.name, trader.name, "Market Party user · Alder Power"))

    for user, wanted, lands_on in [(analyst, "/jobs/", "/jobs/"), (trader, "//elsewhere.example/", "/")]:
        assert client.post(f"{reverse('demo_roles')}?next={wanted}", {"email": user.email}).url == lands_on
        assert client.get("/api/v1/me/").json()["email"] == user.email
    assert "Switch role" in client.get("/parties/").text
