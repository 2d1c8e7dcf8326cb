import pytest

from mitigation.screens.models import Handling
from mitigation.screens.services.findings import dispose
from mitigation.screens.services.postings import post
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


def handlings(run):
    return dict(run.findings.with_handling().values_list("pk", "handling"))


@pytest.fixture
def run():
    with_history("A", "B").called_out("A").called_out("B").import_all()
    return screen_day(DAY)


def test_the_ticked_or_filtered_findings_are_offered_for_dismissal(run, client_for, analyst):
    client, url, first = client_for(analyst), f"/screens/{run.pk}/dismiss/", run.findings.first()

    def offered(**asked):
        return {pk for pk, _ in client.get(url, asked).context["form"].fields["findings"].widget.choices}

    assert f'name="ticked" value="{first.pk}"' in client.get(run.get_absolute_url()).text
    assert offered(ticked=[first.pk, "x"]) == {first.pk}
    of_a_kind = set(run.findings.filter(kind=first.kind).values_list("pk", flat=True))
    assert offered(all="", kind=first.kind) == of_a_kind != set(handlings(run))
    assert "No open finding was ticked" in client.get(url).text


def test_several_are_dismissed_for_one_reason_but_not_one_acted_on_meanwhile(run, client_for, analyst):
    client, url = client_for(analyst), f"/screens/{run.pk}/dismiss/?all="
    taken, left, *rest = run.findings.all()
    chosen = {"findings": [finding.pk for finding in (taken, *rest)]}
    assert "reason" in client.post(url, chosen).context["form"].errors
    dispose(taken, Handling.ACTED_ON, "An inquiry", analyst)
    answer = client.post(url, chosen | {"reason": "A test of the units"}, follow=True)
    assert f"{len(rest)} findings dismissed" in answer.text
    assert handlings(run) == {taken.pk: "acted_on", left.pk: "open"} | {each.pk: "dismissed" for each in rest}


def test_the_list_of_days_counts_the_findings_left_open(run, client_for, analyst):
    first, *rest = run.findings.filter(is_repeat=False)
    dispose(first, Handling.DISMISSED, "Known", analyst)
    assert f'?handling=open">{len(rest)}</a>' in client_for(analyst).get("/screens/").text


def test_a_screen_of_a_posted_day_stands_alike_in_the_list_and_on_its_page(run, client_for, analyst):
    post(run, analyst)
    for url in ("/screens/", screen_day(DAY).get_absolute_url()):
        assert "Posted from another screen" in client_for(analyst).get(url).text


def test_the_api_dismisses_all_that_are_named_or_none(run, client_for, analyst):
    client, ids = client_for(analyst), list(handlings(run))

    def dismiss(findings):
        return client.post(
            "/api/v1/findings/dismiss/", {"findings": findings, "reason": "Known"}, "application/json"
        )

    assert "There is no finding 0" in dismiss([*ids, 0]).text
    assert dismiss(ids).json() == {"dismissed": len(ids)}
    assert dismiss(ids).json() == {"dismissed": 0}
