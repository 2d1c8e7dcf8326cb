import pytest
from django.urls import reverse

from tests.market import samples
from tests.market.samples import DAY, RESOURCES, hourly, prices
from tests.people import make_party_user


@pytest.fixture
def client(client_for, analyst):
    return client_for(analyst)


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
    refused = client.get(url, follow=True).text
    assert "No prices are held" in refused
    assert '<option value="prices" selected>' in refused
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
        ("api:fuel-prices-list", '"price":"4.435000"'),
        ("api:area-thresholds-list", '"average_price":"31.250000"'),
        ("api:resources-list", '"capability_mw":"1200.500"'),
        ("api:imports-list", '"imported_by":null'),
    ],
)
def test_the_mmu_reads_what_is_held(client_for, mmu, load, page, shown):
    load(samples.zipped({"a": RESOURCES, "b": samples.FUEL_PRICES, "c": samples.AREA_THRESHOLDS}))
    assert shown in client_for(mmu).get(reverse(page)).text


@pytest.mark.parametrize("page", ["market:resources", "api:resources-list"])
def test_a_party_sees_its_own_resources_and_not_its_affiliate_s(client_for, load, page):
    load(RESOURCES.replace("22.4,", "22.4,Fictional Group"))
    text = client_for(make_party_user("Imaginary Energy")).get(reverse(page)).text
    assert "Lakeside" in text
    assert "Café Point" not in text
    assert "Fictional Power" not in text


def test_templates_download(client):
    assert (
        client.get(reverse("market:template", args=["fuel-prices", "csv"])).getvalue()
        == b"date,fuel_index,price\r\n"
    )
    assert client.get(reverse("market:template", args=["bids", "csv"])).status_code == 404
