"""S3, as moto plays it inside this process."""

from io import BytesIO

import boto3
import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.core.management import call_command
from moto import mock_aws

from mitigation.core import files, storage
from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.rules.errors import Refusal
from mitigation.screens.models import Posting
from mitigation.settings.installation import installation
from tests.markets import ALDER, DAY
from tests.people import make_party_user
from tests.production.main_job import zipped_market

DUMMY_ACCOUNT = {
    "AWS_ACCESS_KEY_ID": "testing",
    "AWS_SECRET_ACCESS_KEY": "testing",
    "AWS_DEFAULT_REGION": "us-east-1",
    "AWS_EC2_METADATA_DISABLED": "true",
}
INVOICE = b"%PDF-1.4 The gas invoice"


@pytest.fixture
def bucket(monkeypatch, settings, tmp_path):
    for name, value in DUMMY_ACCOUNT.items():
        monkeypatch.setenv(name, value)
    chosen = installation(tmp_path, {"MITIGATION_FILES": "s3://evidence/desk", "SECRET_KEY": "set"})
    with mock_aws():
        settings.STORAGES, settings.MEDIA_ROOT = chosen["STORAGES"], chosen["MEDIA_ROOT"]
        yield boto3.resource("s3").create_bucket(Bucket="evidence")


def test_the_main_job_keeps_every_file_in_the_bucket(bucket, analyst, client_for, clock, tmp_path):
    desk, party = client_for(analyst), client_for(make_party_user(ALDER))
    with zipped_market(tmp_path).open("rb") as market:
        desk.post("/api/v1/uploads/", {"files": market, "commit": "true"})
    run_waiting()
    desk.post("/api/v1/runs/", {"day": DAY, "post": "true"})
    run_waiting()
    assert set(Job.objects.values_list("state", flat=True)) == {"done"}
    posting = Posting.objects.get()
    assert posting.adjustment == 1_030_000
    assert "$10,300.00" in party.get(posting.get_absolute_url()).text

    request = {"posting": posting.pk, "explanation": "Gas.", "documents": ContentFile(INVOICE, "invoice.pdf")}
    number = party.post("/api/v1/guarantee-consultations/", request).json()["number"]
    documents = party.get(f"/api/v1/cases/{number}/").json()["documents"]
    (invoice,) = (document for document in documents if document["name"] == "invoice.pdf")
    assert party.get(invoice["url"]).getvalue() == INVOICE
    call_command("verify")

    keys = {stored.key for stored in bucket.objects.all()}
    assert {key.split("/")[1] for key in keys} == {"documents", "market", "postings", "runs"}
    assert keys == {f"desk/{path}" for path in storage.every_path()}
    assert not (tmp_path / "files").exists()


def test_a_file_is_never_overwritten(bucket):
    first, second = (default_storage.save("a", BytesIO(content)) for content in (b"first", b"second"))
    assert (files.read(first), files.read(second)) == (b"first", b"second")


def test_faults_read_as_they_do_in_a_folder(bucket):
    with pytest.raises(files.DamagedFile, match="missing"):
        files.read_intact("documents/absent", "The invoice")
    bucket.delete()
    with pytest.raises(Refusal, match="NoSuchBucket"):
        files.keep("documents", INVOICE)
