"""What is permanent stays so, and `mitigation verify` names whatever did not."""

import json
from io import StringIO

import pytest
from django.core import serializers
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection, transaction

from mitigation.cases import chain
from mitigation.cases.models import ChainEnd, Determination, Document, Event
from mitigation.core import seals, verification
from mitigation.market.models import DayFile
from mitigation.screens.models import Posting, Run
from tests.casework import take_step
from tests.conftest import drop_seals


def sql(statement, *values):
    with connection.cursor() as cursor:
        cursor.execute(statement, values)


def unseal():
    # PostgreSQL alters no table that still has foreign keys to check.
    connection.check_constraints()
    drop_seals()


@pytest.fixture
def case(desk):
    case = desk.request()
    proof = SimpleUploadedFile("proof.txt", f"Proof for {id(case)}".encode())
    take_step(desk.party, case, "comment", text="First", documents=[proof])
    take_step(desk.analyst, case, "comment", text="Second", audience="iso")
    take_step(desk.party, case, "comment", text="Third")
    return case


def test_the_database_refuses_to_change_the_record(case):
    assert Determination.cited_events.through in seals.sealed_models()
    for model in (Event, Document, Posting, DayFile):
        table = model._meta.db_table
        for statement in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}"):
            with pytest.raises(IntegrityError, match="permanent"), transaction.atomic():
                sql(statement)


def test_each_kind_of_tampering_shows(case, subtests):
    *_, first, second, third = case.events.all()
    a, b, c = first.position, second.position, third.position
    assert list(chain.faults(case)) == []
    unseal()

    def change(event, **values):
        Event.objects.filter(pk=event.pk).update(**values)

    def remove(event):
        sql("DELETE FROM cases_event WHERE id = %s", event.pk)

    def swap():
        change(second, position=999)
        change(third, position=b)
        change(second, position=c)

    attempts = {
        f"entry {a} is not as it was recorded": lambda: change(first, body="Other words"),
        f"entry {b} is not as it was recorded": lambda: change(second, audience="party"),
        f"entry {b} is missing": lambda: remove(second),
        f"entry {c} is missing": lambda: remove(third),
        f"entry {b} is out of order": swap,
        "or its documents are not": lambda: Document.objects.update(path="documents/other"),
        "another case or audience": lambda: Document.objects.update(audience="iso"),
        "past its recorded end": lambda: ChainEnd.objects.update(position=b, digest=second.digest),
        "not the one that was recorded last": lambda: ChainEnd.objects.update(digest="0"),
        "end of its timeline is not recorded": lambda: ChainEnd.objects.all().delete(),
    }
    for expected, attempt in attempts.items():
        with subtests.test(expected), transaction.atomic():
            attempt()
            found = " ".join(chain.faults(case))
            transaction.set_rollback(True)
            assert expected in found


def test_a_chain_survives_a_dump_that_keeps_only_milliseconds(desk, case, clock):
    clock("2026-03-05 09:00:00.123456")
    take_step(desk.party, case, "comment", text="Naïve\r\n“text” 🙂")
    dumped = serializers.serialize("json", Event.objects.all())
    unseal()
    for row in serializers.deserialize("json", dumped):
        row.save()
    assert case.events.last().at.microsecond == 123000
    assert list(chain.faults(case)) == []


def test_no_reader_is_shown_a_position_or_a_digest(desk, case):
    for url in (case.get_absolute_url(), f"/api/v1/cases/{case.number}/"):
        text = desk.party.get(url).text
        assert "Third" in text
        assert '"position"' not in text
        assert not any(event.digest in text for event in case.events.all())


def verify(*arguments):
    printed = StringIO()
    try:
        call_command("verify", *arguments, stdout=printed)
    except CommandError as error:
        return printed.getvalue(), str(error)
    return printed.getvalue(), None


@pytest.fixture
def own_files(settings, tmp_path):
    store = {"BACKEND": "django.core.files.storage.FileSystemStorage", "OPTIONS": {"location": tmp_path}}
    settings.STORAGES = settings.STORAGES | {"default": store}


def test_verify_names_each_fault(own_files, desk, case):
    printed, error = verify()
    assert error is None
    for subject in (
        "Books",
        "Database triggers",
        "Documents",
        "Market files",
        "Runs and postings",
        "Timelines",
    ):
        assert f"{subject}: sound" in printed

    document, day_file, run = case.documents.get(), DayFile.objects.first(), Run.objects.first()
    for path in (document.path, day_file.path, run.tables["findings"]):
        default_storage.delete(path)
    default_storage.save(document.path, ContentFile(b"x" * document.size))
    unseal()
    Event.objects.filter(body="First").update(body="Other words")

    printed, error = verify()
    assert error == f"Found {len(verification.faults())} faults."
    assert f"{case}: proof.txt is no longer as it was filed" in printed
    assert f"{day_file.kind} file for {day_file.market_day} is missing" in printed
    assert f"findings table of run {run.pk}, of {run.market_day}, is missing" in printed
    assert "is not as it was recorded" in printed
    assert "does not protect cases_event" in printed


def test_anchors_show_a_chain_that_was_made_to_look_whole(desk, case, tmp_path):
    anchors = str(tmp_path / "anchors.json")
    assert verify("--write-anchors", anchors)[1] is None
    assert "cannot be written" in verify("--write-anchors", anchors)[1]
    *_, second, third = case.events.all()
    take_step(desk.party, case, "comment", text="Fourth")
    assert verify("--anchors", anchors)[1] is None

    unseal()
    sql("DELETE FROM cases_event WHERE id >= %s", third.pk)
    ChainEnd.objects.update(position=second.position, digest=second.digest)
    assert list(chain.faults(case)) == []
    assert f"{case}: the timeline no longer holds" in verify("--anchors", anchors)[0]
    (tmp_path / "other.json").write_text(json.dumps([]))
    assert "is not a file that" in verify("--anchors", str(tmp_path / "other.json"))[1]
