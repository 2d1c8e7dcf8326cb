import pytest
from django.test import Client

from mitigation.jobs.models import Job
from tests.people import make_party_user

JSON = "application/json"
FILTERS = "/api/v1/saved-filters/"


def failure(response):
    body = response.json()
    assert set(body) == {"code", "detail", "fields"}
    assert body["detail"]
    return response.status_code, body["code"]


@pytest.mark.parametrize(
    ("method", "path", "body", "kind", "expected"),
    [
        ("GET", "/api/v2/", "", JSON, (404, "not_found")),
        ("POST", "/api/v1/nothing/", "{}", JSON, (404, "not_found")),
        ("POST", FILTERS.rstrip("/"), "{}", JSON, (404, "not_found")),
        ("GET", "/api/v1/cases/%00/", "", JSON, (404, "not_found")),
        ("GET", "/api/v1/cases/?page=2", "", JSON, (404, "not_found")),
        ("GET", "/api/v1/cases/?shwo=open", "", JSON, (400, "invalid")),
        ("GET", "/api/v1/days/?first_day=%25T", "", JSON, (400, "invalid")),
        ("GET", "/api/v1/users/", "", JSON, (403, "forbidden")),
        ("PUT", FILTERS, "{}", JSON, (405, "method_not_allowed")),
        ("POST", "/api/schema/", "{}", JSON, (405, "method_not_allowed")),
        ("POST", FILTERS, "{", JSON, (400, "unreadable")),
        ("POST", FILTERS, "[]", JSON, (400, "unreadable")),
        ("POST", FILTERS, '{"name": "\\ud800"}', JSON, (400, "unreadable")),
        ("POST", FILTERS, "too deep", JSON, (400, "unreadable")),
        ("POST", FILTERS, "x", "multipart/form-data", (400, "unreadable")),
        ("POST", FILTERS, "{}", JSON, (400, "invalid")),
        ("POST", FILTERS, "x", "text/plain", (415, "unsupported_media_type")),
    ],
)
def test_each_failure_has_the_one_shape(program_of, analyst, method, path, body, kind, expected):
    program, body = program_of(analyst), body.replace("too deep", "[" * 5000)
    for headers in ({"Accept": "text/html"}, {"Idempotency-Key": "k"}):
        assert failure(program.generic(method, path, body, kind, headers=headers)) == expected


def test_so_have_a_missing_token_and_a_missing_csrf_token(client, analyst):
    assert failure(client.get(FILTERS)) == failure(client.get("/api/schema/")) == (401, "not_authenticated")
    browser = Client(enforce_csrf_checks=True)
    browser.force_login(analyst)
    refused = browser.post(FILTERS, {}, JSON)
    assert failure(refused) == (403, "forbidden")
    assert "CSRF" in refused.json()["detail"]


def test_so_has_a_crash_and_it_tells_nothing(program_of, analyst, monkeypatch):
    monkeypatch.setattr("mitigation.accounts.api.users.MeView.get_object", lambda view: {}["a bid"])
    program = program_of(analyst)
    program.raise_request_exception = False
    crashed = program.get("/api/v1/me/")
    assert failure(crashed) == (500, "server_error")
    assert "a bid" not in crashed.text


def test_a_refusal_keeps_its_reason(program_of, analyst):
    job = Job.objects.create(kind="any", title="A job")
    refused = program_of(analyst).post(f"/api/v1/jobs/{job.pk}/retry/")
    assert failure(refused) == (409, "refused")
    assert "failed" in refused.json()["detail"]


def test_a_field_within_another_is_named_by_its_path(program_of, analyst):
    body = {"posting": 1, "further": [{"posting": 2}, {}]}
    refused = program_of(analyst).post("/api/v1/guarantee-consultations/", body, JSON)
    assert refused.json()["fields"] == {"further.1.posting": ["This field is required."]}


def test_no_is_not_taken_for_yes(db, client_for):
    user = make_party_user("Alder")
    user.memberships.update(is_administrator=True)
    for no in (0, "no"):
        body = {"email": "new@alder.example", "is_administrator": no}
        refused = client_for(user).post(f"/api/v1/parties/{user.party_ids[0]}/invite/", body, JSON)
        assert refused.json()["fields"] == {"is_administrator": ["Send true or false."]}
