import errno
import hashlib
import json
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from io import StringIO
from zipfile import ZipFile

import boto3
import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import CommandError, call_command
from django.db import IntegrityError, connection
from moto import mock_aws

from mitigation.accounts.models import User
from mitigation.core import files, seals, storage
from mitigation.desk.backups import archive, backup
from mitigation.desk.backups.backup import LEFT_OUT, back_up
from mitigation.desk.backups.restore import restore
from mitigation.market import uploads
from mitigation.rules.errors import Refusal
from mitigation.sanctions.models.billing import Invoice
from tests.recovery import inside
from tests.sanctions.books.invoices import bill, pay

commits = pytest.mark.django_db(transaction=True)


@pytest.fixture(autouse=True)
def empty_store(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "desk.zip"


def wipe():
    call_command("flush", interactive=False, verbosity=0)
    for stored in list(storage.every_path()):
        default_storage.delete(stored)


def elsewhere(work):
    """As another process would, on a connection of its own."""

    def run():
        try:
            work()
        finally:
            connection.close()

    with ThreadPoolExecutor() as thread:
        thread.submit(run).result()


def rewrite(path, change, *, and_checksums=False):
    with ZipFile(path) as zipped:
        members = {name: zipped.read(name) for name in zipped.namelist()}
    manifest = json.loads(members[archive.MANIFEST])
    change(members, manifest)
    if and_checksums:
        manifest["checksums"] = {
            name: hashlib.sha256(members[name]).hexdigest() for name in manifest["checksums"]
        }
        members[archive.MANIFEST] = json.dumps(manifest).encode()
        members[archive.MANIFEST_CHECKSUM] = hashlib.sha256(members[archive.MANIFEST]).hexdigest().encode()
    with ZipFile(path, "w") as zipped:
        for name, content in members.items():
            zipped.writestr(name, content)


@commits
def test_a_backup_made_while_others_write_restores_as_of_its_start(path, analyst, client_for):
    pay(bill("Alder", 500), 200)
    inside.add_awkward_values()
    client_for(analyst)
    held, meanwhile = inside.contents(LEFT_OUT), [lambda: pay(bill("Birch", 700), 700)]

    back_up(path, lambda *_: meanwhile and elsewhere(meanwhile.pop()))
    late = Invoice.objects.get(amount=700).pdf_path
    wipe()
    call_command("restore", path, stdout=(said := StringIO()))

    assert "finds no fault" in said.getvalue()
    assert inside.contents(LEFT_OUT) == held | {late: files.checksum(late)}
    assert not apps.get_model("sessions.Session").objects.exists()
    assert bill("Cedar", 100).number.endswith("-0002")
    with pytest.raises(IntegrityError, match="permanent"):
        Invoice.objects.update(amount=1)
    with pytest.raises(CommandError, match="not empty: it has rows in"):
        call_command("restore", path)
    with pytest.raises(CommandError, match="never replaces"):
        call_command("backup", path)
    with pytest.raises(CommandError, match="would copy itself"):
        call_command("backup", path.parent / "files")


@commits
def test_an_upload_that_ends_during_a_backup_is_not_left_without_its_files(path, analyst, monkeypatch):
    ending, waiting = (uploads.receive([SimpleUploadedFile("a.csv", b"a")], analyst) for _ in range(2))
    add_file, meanwhile = backup._add_file, [lambda: uploads.discard(ending)]

    def add_late(*arguments):
        if meanwhile:
            elsewhere(meanwhile.pop())
        return add_file(*arguments)

    monkeypatch.setattr(backup, "_add_file", add_late)
    assert back_up(path).files == [waiting.files[0]["path"]]
    with archive.reading(path) as reader, reader.table("market_upload") as lines:
        column = reader.manifest.tables["market_upload"].columns.index("discarded_at")
        assert [bool(json.loads(line)[column]) for line in lines] == [True, False]


@commits
def test_a_restore_that_fails_leaves_nothing_and_can_be_run_again(path, analyst, monkeypatch):
    bill("Alder", 500), bill("Birch", 700)
    first, _ = back_up(path).files
    good, pdf, save = path.read_bytes(), files.read(first), default_storage.save
    wipe()

    def refused(because):
        with pytest.raises(Refusal, match=because):
            restore(path)
        assert (User.objects.count(), list(storage.every_path()), seals.unsealed()) == (0, [], [])
        path.write_bytes(good)

    def fill_up(name, content):
        if name != first:
            raise OSError(errno.ENOSPC, "No space left on device")
        return save(name, content)

    with monkeypatch.context() as patch:
        patch.setattr(default_storage, "save", fill_up)
        refused("No space left on device. Nothing was restored")
    rewrite(path, lambda members, _: members.update({"tables/cases_case.jsonl": b""}), and_checksums=True)
    refused("points to one that is missing")
    rewrite(path, lambda _, manifest: manifest["migrations"].append(["cases", "9999"]), and_checksums=True)
    refused(r"a migration that this one lacks \(cases.9999\)")

    stray = files.keep("documents", b"Another installation's")
    with pytest.raises(Refusal, match="not empty: it has the file documents/"):
        restore(path)
    default_storage.delete(stray)
    # What a restore that was killed leaves behind.
    assert files.keep("documents", pdf) == first
    restore(path)
    assert (Invoice.objects.count(), inside.faults()) == (2, [])


@commits
def test_files_move_to_s3_and_a_backup_from_there_notices_one_that_is_gone(path, settings):
    letter = bill("Alder", 500).pdf_path
    made = back_up(path)
    wipe()
    with mock_aws():
        boto3.client("s3", region_name="us-east-1").create_bucket(Bucket="desk")
        bucket = {
            "BACKEND": "mitigation.core.s3.BucketStorage",
            "OPTIONS": {"bucket_name": "desk", "location": "in"},
        }
        settings.STORAGES = settings.STORAGES | {"default": bucket}
        restore(path)
        assert back_up(path.with_name("from-s3.zip")).checksums == made.checksums
        default_storage.delete(letter)
        with pytest.raises(CommandError, match=f"lacks 1 file .* {letter}"):
            call_command("backup", path.parent)
    with pytest.raises(CommandError, match=f"made without 1 file .* {letter}"):
        call_command("restore", next(path.parent.glob("mitigation-desk-*")), check=True)


@pytest.fixture
def small_archive(path):
    made = {"release": "1", "made_at": "2026-03-04T14:00:00Z", "key_fingerprint": "", "migrations": []}
    with archive.writing(path) as writer:
        writer.add("tables/t.jsonl", [b"[1]\n"])
        writer.add("files/a", [b"A letter"])
        writer.finish(archive.Manifest(**made, tables={"t": archive.Table(columns=["id"], rows=1)}))
    return path


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda members: members.update({"files/a": b"A lettre"}), "files/a is missing or does not match"),
        (lambda members: members.pop("tables/t.jsonl"), "tables/t.jsonl is missing"),
        (lambda members: members.update({"manifest.json": members["manifest.json"] + b" "}), "manifest.json"),
        (lambda members: members.clear(), "manifest.json is missing"),
    ],
)
def test_a_changed_archive_is_refused_before_the_database_is_opened(small_archive, change, cause):
    rewrite(small_archive, lambda members, _: change(members))
    with pytest.raises(Refusal, match=cause):
        restore(small_archive)


def test_no_flipped_byte_or_cut_goes_unnoticed(small_archive):
    good = small_archive.read_bytes()
    for at in range(len(good)):
        for damaged in (good[:at], good[:at] + bytes([good[at] ^ 0xFF]) + good[at + 1 :]):
            small_archive.write_bytes(damaged)
            # Some of a zip's bytes, such as its dates, bear on nothing.
            with suppress(Refusal), archive.reading(small_archive) as reader:
                assert (reader.file("a"), reader.table("t").read()) == (b"A letter", b"[1]\n")


def test_a_later_format_asks_for_an_upgrade(small_archive):
    call_command("restore", small_archive, check=True, stdout=(said := StringIO()))
    assert "whole: 1 row and 1 file, as of 2026-03-04 09:00:00 EST" in said.getvalue()
    rewrite(small_archive, lambda _, manifest: manifest.update(format=2), and_checksums=True)
    with pytest.raises(Refusal, match="in format 2"):
        restore(small_archive)


def test_an_interrupted_backup_leaves_no_file(path):
    with pytest.raises(KeyboardInterrupt), archive.writing(path):
        raise KeyboardInterrupt
    assert list(path.parent.iterdir()) == []


def test_no_model_has_a_column_that_a_backup_cannot_carry():
    kinds = {
        field.get_internal_type() for model in apps.get_models() for field in model._meta.concrete_fields
    }
    assert not kinds & {"DurationField", "GeneratedField"}
