import pytest
from django.core.files.storage import default_storage
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from mitigation.jobs.models import Job
from mitigation.jobs.runner import run_waiting
from mitigation.market.models import DataKind, Import, Upload
from mitigation.market.reading import limits
from tests.market import samples
from tests.market.samples import DAY, RESOURCES, SCHEDULES, held, hourly, prices
from tests.people import make_party_user


@pytest.fixture
def client(client_for, analyst):
    return client_for(analyst)


def files(*contents, name="file.csv"):
    return {"files": [SimpleUploadedFile(name, content.encode()) for content in contents]}


def test_an_upload_shows_progress_and_then_its_report(client, analyst):
    page = client.post(reverse("market:upload"), files(SCHEDULES, RESOURCES)).url
    assert "<progress" in client.get(page).text
    assert client.get(page, headers={"HX-Request": "true"}).status_code == 204
    run_waiting()
    assert client.get(page, headers={"HX-Request": "true"}).headers["HX-Refresh"] == "true"
    assert "Read 2 files: 5 rows added" in client.get(page, follow=True).text
    assert Import.objects.get().imported_by == analyst
    assert not any(default_storage.exists(file["path"]) for file in Upload.objects.get().files)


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
    assert (held(DataKind.DA_PRICES)["ptid"][0], held(DataKind.RT_PRICES)["ptid"][0]) == (61761, 24138)


def test_no_files_or_too_much_is_refused_on_the_form(client, monkeypatch):
    assert "Choose at least one file." in client.post(reverse("market:upload")).text
    monkeypatch.setattr(limits, "UPLOAD_BYTES", 10)
    assert "send them in parts" in client.post(reverse("market:upload"), files(RESOURCES)).text
    assert not Upload.objects.exists()


def test_coverage_shows_the_latest_month_and_what_is_partial(client, load):
    assert "No market day has data yet" in client.get(reverse("market:coverage")).text
    load(prices(hourly(hours=range(10))), "damlbmp.csv")
    load(prices(hourly("11/19/2019")), "damlbmp.csv")
    assert "Zonal: 10 of 24 hours" in client.get(reverse("market:coverage")).text
    assert ">Zonal<" in client.get(reverse("market:coverage"), {"month": "2019-11"}).text
    assert client.get(reverse("market:coverage"), {"month": "soon"}).status_code == 404


def test_exports_download_or_say_why_not(client_for, mmu, load):
    client, url = client_for(mmu), reverse("market:export", args=["prices", DAY])
    assert client.get(reverse("market:coverage"), {"kind": "prices", "day": DAY}).url == url
    assert "No prices are held" in client.get(url, follow=True).text
    load(prices(hourly()), "damlbmp.csv")
    assert client.get(url).getvalue().count(b"\n") == 25
    assert client.get(reverse("market:export", args=["prices", "2019-13-01"])).status_code == 404


@pytest.mark.parametrize(
    ("page", "shown"),
    [
        ("market:fuel_prices", "$4.435"),
        ("market:area_thresholds", "812.5"),
        ("market:resources", "1,200.5"),
        ("market:imports", "4 rows added"),
        ("market:layouts", "response_rate_mw_per_min"),
        ("api:fuelprice-list", '"price":"4.435000"'),
        ("api:areathreshold-list", '"average_price":"31.250000"'),
        ("api:resource-list", '"capability_mw":"1200.500"'),
        ("api:import-list", '"imported_by":null'),
    ],
)
def test_the_mmu_reads_what_is_held(client_for, mmu, load, page, shown):
    load(samples.zipped({"a": RESOURCES, "b": samples.FUEL_PRICES, "c": samples.AREA_THRESHOLDS}))
    assert shown in client_for(mmu).get(reverse(page)).text


@pytest.mark.parametrize("page", ["market:resources", "api:resource-list"])
def test_a_party_sees_its_own_resources_and_not_its_affiliate_s(client_for, load, page):
    load(RESOURCES.replace("22.4,", "22.4,Fictional Group"))
    text = client_for(make_party_user("Imaginary Energy")).get(reverse(page)).text
    assert "Lakeside" in text
    assert "Café Point" not in text
    assert "Fictional Power" not in text


@pytest.mark.parametrize("page", ["market:upload", "api:upload-list"])
def test_only_the_iso_uploads(client_for, mmu, administrator, page):
    for user in (mmu, administrator, make_party_user("Fictional Power")):
        assert client_for(user).post(reverse(page), files(RESOURCES)).status_code == 403


def test_templates_download(client):
    assert (
        client.get(reverse("market:template", args=["fuel-prices", "csv"])).getvalue()
        == b"date,fuel_index,price\r\n"
    )
    assert client.get(reverse("market:template", args=["bids", "csv"])).status_code == 404


def test_a_script_uploads_and_reads_the_days(client):
    assert "files" in client.post(reverse("api:upload-list"), {"kind": "da-prices"}).json()["fields"]
    for ptid in (61761, 24138):
        sent = client.post(
            reverse("api:upload-list"), files(prices(hourly(), [ptid])) | {"kind": "da-prices"}
        )
        assert sent.status_code == 202
    run_waiting()
    upload = client.get(reverse("api:upload-detail", args=[sent.json()["id"]])).json()
    [day] = client.get(reverse("api:dayfile-list"), {"market_day": DAY}).json()["results"]
    assert (day["version"], day["parts"], day["import_id"]) == (2, ["bus", "zonal"], upload["import_id"])
