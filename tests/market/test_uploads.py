from datetime import timedelta

import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty
from mitigation.cases.models import Notice
from mitigation.jobs.models import Job
from mitigation.jobs.runner import run, run_waiting
from mitigation.market.models import DataKind, DayFile, Import, Resource, Upload
from mitigation.market.reading import limits
from tests.market import samples
from tests.market.samples import DAY, RESOURCES, SCHEDULES, held, hourly, prices
from tests.people import make_party_user
from tests.sanctions.books.invoices import account_of, bill

CORRECTED = SCHEDULES.replace("1100.5", "7")


@pytest.fixture
def client(client_for, analyst):
    return client_for(analyst)


def files(*contents, name="file.csv"):
    return {"files": [SimpleUploadedFile(name, content.encode()) for content in contents]}


def previewed(client, *contents):
    page = client.post(reverse("market:upload"), files(*contents)).url
    run_waiting()
    return client.get(page).text


def decide(client, **pressed):
    page = client.post(reverse("market:decide_upload", args=[Upload.objects.first().pk]), pressed).url
    run_waiting()
    return client.get(page, follow=True).text


def commit(client):
    return decide(client, fingerprint=Upload.objects.first().preview["fingerprint"])


def is_kept(upload):
    return any(default_storage.exists(file["path"]) for file in upload.files)


def test_an_upload_shows_progress_and_a_preview_and_stores_nothing_until_it_is_committed(
    client, client_for, supervisor
):
    with_notes = RESOURCES.replace("\n", ",Notes\n")
    page = client.post(reverse("market:upload"), files(SCHEDULES, with_notes)).url
    assert "<progress" in client.get(page).text
    assert client.get(page, headers={"HX-Request": "true"}).status_code == 204
    run_waiting()
    assert client.get(page, headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"

    text = client.get(page).text
    assert "Read 2 files: 5 rows would be added" in text
    assert "Committing creates 2 Market Parties." in text
    assert "Fictional Power" in text
    assert "Imaginary Energy" in text
    assert all(
        shown in text for shown in ("<dd>Notes</dd>", "3 rows · Dec 19, 2019", "14:00 EST", ">-12.25<")
    )
    assert not any(model.objects.exists() for model in (Import, DayFile, Resource, MarketParty))

    assert "Read 2 files: 5 rows added" in commit(client_for(supervisor))
    assert Import.objects.get().imported_by == supervisor
    assert not is_kept(Upload.objects.get())


def test_a_double_click_and_a_job_that_runs_twice_import_once(client):
    previewed(client, SCHEDULES)
    upload = Upload.objects.get()
    for _double_click in range(2):
        client.post(
            reverse("market:decide_upload", args=[upload.pk]), {"fingerprint": upload.preview["fingerprint"]}
        )
    run_waiting()
    job = Job.objects.get(kind="market.import")
    Job.objects.filter(pk=job.pk).update(state=Job.State.WAITING)
    run(job.pk)
    assert Import.objects.count() == 1
    assert "It has been committed" in decide(client, discard="")


@pytest.mark.parametrize(
    ("before", "sent", "meanwhile", "old"),
    [
        (SCHEDULES, CORRECTED, SCHEDULES.replace("1100.5", "8"), "8"),
        (RESOURCES, SCHEDULES, CORRECTED, "7"),
        (SCHEDULES, SCHEDULES, CORRECTED, "7"),
        (
            samples.FUEL_PRICES,
            samples.FUEL_PRICES.replace("4.435", "5"),
            samples.FUEL_PRICES.replace("4.435", "6"),
            "6",
        ),
    ],
    ids=["replaced", "added", "already held", "database rows"],
)
def test_nothing_that_came_in_after_the_preview_is_replaced_unseen(
    client, load, before, sent, meanwhile, old
):
    load(before)
    previewed(client, sent)
    first_seen = Upload.objects.get().preview["fingerprint"]
    load(meanwhile)

    text = commit(client)
    assert "other data came in after the preview" in text
    assert f"<del>{old}</del>" in text
    assert "has changed since that preview" in decide(client, fingerprint=first_seen)
    assert Import.objects.count() == 2
    assert "and 1 replaced" in commit(client)
    assert Import.objects.count() == 3


def test_an_import_of_other_rows_does_not_hold_up_the_commit(client, load):
    load(SCHEDULES)
    assert "<del>1,100.5</del></td><td><ins>7</ins>" in previewed(client, CORRECTED)
    load(SCHEDULES.replace("101", "103"))
    commit(client)
    assert held(DataKind.SCHEDULES)["scheduled_kw"].to_list() == [7_000, -12_250, 20_000, 1_100_500, -12_250]


def test_a_discarded_or_forgotten_upload_is_deleted_and_cannot_be_committed(
    client, django_capture_on_commit_callbacks, monkeypatch
):
    monkeypatch.setattr("mitigation.jobs.services._wake", lambda job_id: None)
    with django_capture_on_commit_callbacks(execute=True):
        previewed(client, RESOURCES)
        Job.objects.update(finished_at=timezone.now() - timedelta(days=15))
        previewed(client, SCHEDULES)
        assert "was discarded" in decide(client, discard="")
    assert [(upload.state, is_kept(upload)) for upload in Upload.objects.all()] == [("discarded", False)] * 2
    assert "There is no preview to commit" in commit(client)
    assert not Import.objects.exists()


def test_a_refusal_comes_with_the_warnings_and_can_be_read_again(client):
    MarketParty.objects.create(name="Fictional Power")
    load = "market_party,zone,hour_beginning,da_mwh,actual_mwh\nFictional Tower,J,2019-12-19 14:00,1,1\n"
    text = previewed(client, load, SCHEDULES)
    assert "Did you mean Fictional Power?" in text
    assert "Not in the resource list: 101 and 102" in text
    MarketParty.objects.create(name="Fictional Tower")
    assert "4 rows would be added" in decide(client, read_again="")


def test_a_previewed_payment_is_not_booked_and_nobody_is_told(client, clock):
    invoice = bill("Alder Power", 100_000)
    notices = Notice.objects.count()
    assert ">$400.00<" in previewed(
        client, f"invoice,received_on,amount,reference\n{invoice},2026-03-04,400,W1\n"
    )
    assert (account_of(invoice).payments, Notice.objects.count()) == ([], notices)
    commit(client)
    assert account_of(invoice).status[0] == "Part paid"


def test_a_refusal_is_a_table_of_file_line_column_and_cause(client):
    page = client.post(reverse("market:upload"), files(RESOURCES.replace("WEST", "<b>"), name="list.csv")).url
    run_waiting()
    text = client.get(page).text
    assert all(f">{cell}" in text for cell in ("list.csv<", "3<", "zone<", "“&lt;b&gt;” is not known"))
    assert "Refused" in client.get(reverse("market:imports")).text


def test_the_page_asks_what_each_unnamed_file_is(client):
    page = client.post(reverse("market:upload"), files(prices(hourly()), prices(hourly(), [24138]))).url
    run_waiting()
    assert "What are these files?" in client.get(page).text
    assert "Say what this file is" in client.post(page, {"file_0": "rt-prices"}).text
    for _double_click in range(2):
        client.post(page, {"all": "da-prices", "file_1": "rt-prices"})
    run_waiting()
    assert Job.objects.count() == 2
    commit(client)
    assert (held(DataKind.DA_PRICES)["ptid"][0], held(DataKind.RT_PRICES)["ptid"][0]) == (61761, 24138)


def test_no_files_or_too_much_is_refused_on_the_form(client, monkeypatch):
    assert "Choose at least one file." in client.post(reverse("market:upload")).text
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 10)
    assert "send them in parts" in client.post(reverse("market:upload"), files(RESOURCES)).text
    assert not Upload.objects.exists()


@pytest.mark.parametrize("page", ["market:upload", "api:uploads-list"])
def test_only_the_iso_uploads(client_for, mmu, administrator, page):
    for user in (mmu, administrator, make_party_user("Fictional Power")):
        assert client_for(user).post(reverse(page), files(RESOURCES)).status_code == 403


def test_a_script_answers_reads_the_preview_and_commits(client):
    assert "files" in client.post(reverse("api:uploads-list"), {"kind": "da-prices"}).json()["fields"]
    pk = client.post(reverse("api:uploads-list"), files(prices(hourly()))).json()["id"]

    def after(action=None, **body):
        if action:
            answer = client.post(reverse(f"api:uploads-{action}", args=[pk]), body, "application/json")
            assert answer.status_code == 202
        run_waiting()
        return client.get(reverse("api:uploads-detail", args=[pk])).json()

    assert after()["state"] == "asking"
    upload = after("read-again", file_0="da-prices")
    [reading] = upload["preview"]["readings"]
    assert (upload["state"], reading["kind"], reading["ignored"]) == ("previewed", "da-prices", ["Name"])
    assert client.post(reverse("api:uploads-commit", args=[pk]), {"fingerprint": "0"}).status_code == 409
    assert after("commit", fingerprint=upload["preview"]["fingerprint"])["state"] == "committed"
    assert client.post(reverse("api:uploads-discard", args=[pk])).status_code == 409

    unattended = files(prices(hourly(), [24138])) | {"kind": "da-prices", "commit": "true"}
    pk = client.post(reverse("api:uploads-list"), unattended).json()["id"]
    import_id = after()["import_id"]
    [day] = client.get(reverse("api:days-list"), {"market_day": DAY}).json()["results"]
    assert (day["version"], day["parts"], day["import_id"]) == (2, ["bus", "zonal"], import_id)
