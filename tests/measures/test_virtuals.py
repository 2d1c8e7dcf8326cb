from datetime import date

import pytest

from mitigation.accounts.models import MarketParty
from mitigation.market.demo.files import MarketFiles
from mitigation.market.reading.problems import FilesRefused
from mitigation.measures.virtuals import schedules
from mitigation.measures.virtuals.demo import plant_virtuals

pytestmark = pytest.mark.django_db
DAY = date(2026, 3, 4)


def test_rows_are_kept_by_party_whatever_its_spelling_and_a_new_party_is_pointed_out():
    files = MarketFiles()
    files.add(
        "resources", resource_id="1", name="One", market_party="Listed Power", zone="A", capability_mw=9
    )
    plant_virtuals(files, "LISTED POWER", "J", DAY, [14], "load", 50, 80)
    plant_virtuals(files, "New Trader", "WEST", DAY, [14], "Virtual Supply", "2.5")
    plant_virtuals(files, "new trader", "WEST", DAY, [14], "supply", "2.5")

    (warning,) = files.import_all().warnings

    assert "New Trader is added as a new Market Party" in str(warning)
    ids = dict(MarketParty.objects.values_list("name", "pk"))
    assert schedules.between(DAY, DAY).drop("hour").rows() == [
        (ids["Listed Power"], "N.Y.C.", "load", 50_000, 80_000),
        (ids["New Trader"], "WEST", "supply", 2_500, None),
    ]


@pytest.mark.parametrize(
    ("zone", "scheduled", "bid", "cause"),
    [
        ("PJM", 5, "", "not known here"),
        ("WEST", 5, 4, "Less was bid"),
        ("WEST", 6, "", "conflicts with line 2"),
    ],
)
def test_a_refused_file_creates_no_party(zone, scheduled, bid, cause):
    files = MarketFiles()
    plant_virtuals(files, "New Trader", "WEST", DAY, [14], "load", 5)
    plant_virtuals(files, "NEW TRADER", zone, DAY, [14], "load", scheduled, bid)

    with pytest.raises(FilesRefused, match=cause):
        files.import_all()
    assert not MarketParty.objects.exists()
