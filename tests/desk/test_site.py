import pytest
from django.core.management import call_command
from django.db import OperationalError, connection
from django.test import Client
from django.views.defaults import server_error

from mitigation.accounts.roles import Role
from mitigation.desk.navigation import entries_for
from tests.people import make_user


@pytest.mark.parametrize("role", Role)
def test_the_menu_starts_with_home_and_every_entry_opens(db, client_for, role):
    client = client_for(make_user(role))
    assert entries_for(role)[0].url == "/"
    assert {client.get(entry.url, follow=True).status_code for entry in entries_for(role)} == {200}


def test_health_needs_no_sign_in(db, client):
    assert client.get("/healthz").json() == {"status": "ok"}


def test_health_fails_with_the_database(db, client, monkeypatch):
    def down():
        raise OperationalError

    with monkeypatch.context() as patch:
        patch.setattr(connection, "cursor", down)
        assert client.get("/healthz").status_code == 503


def test_the_schema_is_for_signed_in_users(client, client_for, analyst):
    assert client.get("/api/schema/").status_code == 401
    paths = client_for(analyst).get("/api/schema/?format=json").json()["paths"]
    assert {"/api/v1/me/", "/api/v1/users/", "/api/v1/parties/{id}/"} <= paths.keys()


def test_the_schema_has_no_warnings(db, tmp_path):
    call_command("spectacular", "--fail-on-warn", "--validate", file=str(tmp_path / "schema.yaml"))
    assert "/api/v1/cases/" in (tmp_path / "schema.yaml").read_text()


def test_error_pages_say_what_happened(db, client, rf):
    assert "Page not found" in client.get("/nowhere/").text
    assert "The form has expired" in Client(enforce_csrf_checks=True).post("/account/sign-in/").text
    assert "ALLOWED_HOSTS" in client.get("/", headers={"host": "unknown.example"}).text
    assert "Something went wrong" in server_error(rf.get("/")).text
