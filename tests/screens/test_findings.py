import pytest

from mitigation.screens.services.runs import screen_day
from tests.markets import DAY, SmallMarket, with_history

pytestmark = pytest.mark.django_db


def energy_finding():
    return screen_day(DAY).findings.with_handling().get(kind="economic_withholding", component="energy")


def test_a_dismissal_needs_a_reason_and_holds_until_the_figures_change(client_for, analyst):
    with_history("A").called_out("A").import_all()
    client, url = client_for(analyst), f"{energy_finding().get_absolute_url()}dispose/"
    assert client.post(url, {"handling": "dismissed"}).status_code == 200
    client.post(url, {"handling": "dismissed", "reason": "A test of the unit"})
    assert energy_finding().handling == "dismissed"

    SmallMarket().called_out("A", [10]).import_all()
    changed = energy_finding()
    assert changed.handling == "open"
    assert "on a screen with other figures" in client.get(changed.get_absolute_url()).text
