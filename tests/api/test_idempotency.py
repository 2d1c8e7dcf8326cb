from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connections
from django.test import Client
from django.test.client import encode_multipart

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import Role
from mitigation.api.models import KeyedRequest, Token
from mitigation.jobs.models import Job
from mitigation.market.models import Upload
from tests.people import make_user

JSON = "application/json"
KEY = {"Idempotency-Key": "first"}
CEDAR = {"name": "Cedar", "notice_email": "desk@cedar.example"}


def add_party(client, body=CEDAR, headers=KEY):
    return client.post("/api/v1/parties/", body, JSON, headers=headers)


def upload(client, content=b"a,b\n", boundary="one"):
    body = encode_multipart(boundary, {"files": SimpleUploadedFile("bids.csv", content)})
    kind = f"multipart/form-data; boundary={boundary}"
    return client.generic("POST", "/api/v1/uploads/", body, kind, headers=KEY)


def test_a_repeat_gets_the_same_answer_by_any_token_or_session(client_for, program_of, administrator):
    first = add_party(program_of(administrator))
    assert (first.status_code, first.get("Idempotent-Replayed")) == (201, None)
    for client in (program_of(administrator), client_for(administrator)):
        again = add_party(client, dict(reversed(CEDAR.items())))
        assert (again.status_code, again.content, again["Idempotent-Replayed"]) == (
            201,
            first.content,
            "true",
        )
    assert MarketParty.history.get().history_user == administrator


def test_another_body_or_address_is_refused(program_of, administrator):
    program = program_of(administrator)
    add_party(program)
    for refused in (
        add_party(program, {"name": "Elm"}),
        program.post("/api/v1/saved-filters/", CEDAR, JSON, headers=KEY),
    ):
        assert (refused.status_code, refused.json()["code"]) == (422, "key_reused")
    assert MarketParty.objects.count() == 1


def test_keys_are_each_users_own(program_of, administrator):
    add_party(program_of(administrator))
    assert add_party(program_of(make_user(Role.ADMINISTRATOR)), {"name": "Elm"}).json()["name"] == "Elm"


def test_files_are_compared_by_content(program_of, analyst):
    program = program_of(analyst)
    assert upload(program).json()["id"] == upload(program, boundary="two").json()["id"]
    assert upload(program, b"a,c\n").status_code == 422
    assert Upload.objects.count() == 1


def test_a_refused_request_leaves_its_key_free(program_of, administrator):
    program = program_of(administrator)
    assert add_party(program, {"name": ""}).status_code == 400
    assert add_party(program).status_code == 201
    assert add_party(program, headers={"Idempotency-Key": "x" * 256}).json()["code"] == "invalid_key"


def test_a_crash_keeps_neither_the_effect_nor_the_key(program_of, administrator, monkeypatch):
    program = program_of(administrator)
    program.raise_request_exception = False
    with monkeypatch.context() as patch:
        patch.setattr("mitigation.accounts.serializers.MarketPartySerializer.to_representation", None)
        assert add_party(program).status_code == 500
    assert not MarketParty.objects.exists()
    assert add_party(program).status_code == 201


def test_the_answer_goes_only_to_one_who_could_have_had_it(program_of, administrator):
    program = program_of(administrator)
    add_party(program)
    assert add_party(program_of(administrator, "read")).status_code == 403
    User.objects.update(role=Role.MMU)
    assert add_party(program).json()["code"] == "already_done"
    program.delete(f"/api/v1/tokens/{program.token.pk}/")
    assert add_party(program).status_code == 401


def test_a_secret_is_not_kept_for_a_repeat(client_for, analyst):
    browser, body = client_for(analyst), {"name": "Scheduler", "scope": "read", "days": 1}
    assert [browser.post("/api/v1/tokens/", body, JSON, headers=KEY).status_code for _ in "12"] == [201, 409]
    assert (Token.objects.count(), KeyedRequest.objects.get().answer) == (1, None)


def test_a_key_is_forgotten_after_a_week(clock, program_of, administrator):
    program = program_of(administrator)
    add_party(program)
    clock("2026-03-11 10:01")
    assert add_party(program, {"name": "Elm"}).status_code == 201


@pytest.mark.django_db(transaction=True)
def test_simultaneous_repeats_have_one_effect(program_of, analyst):
    defaults, together = program_of(analyst).defaults, Barrier(20)

    def send(_):
        try:
            together.wait(60)
            answer = upload(Client(**defaults))
            return answer.status_code, answer.content
        finally:
            connections.close_all()

    with ThreadPoolExecutor(20) as pool:
        ((status, _),) = set(pool.map(send, range(20)))
    assert (status, Upload.objects.count(), Job.objects.count()) == (202, 1, 1)
