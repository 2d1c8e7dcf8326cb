from datetime import timedelta

import pytest

from mitigation.accounts.demo import add_staff
from mitigation.cases.demo import Story
from mitigation.jobs.registry import no_progress
from mitigation.market.demo.market import FictionalMarket
from mitigation.rules.market_time import EASTERN
from mitigation.screens.demo import output
from mitigation.screens.demo.output.scenes import SCENES, WITHHELD_FACILITY
from mitigation.screens.services.runs import screen_day

pytestmark = pytest.mark.django_db


def test_all_planted_conduct_is_found_and_explained_and_no_near_miss_is_flagged(clock, client_for):
    story, staff = Story(), add_staff()
    yesterday = story.today - timedelta(days=1)
    market = FictionalMarket(yesterday - timedelta(days=1), plants=[])
    output.add_to(story, market, staff)
    story.on(story.today, "06:00", lambda: market.import_through(yesterday, staff.analyst))
    story.play(no_progress)
    run = screen_day(yesterday)

    kinds = {scene.kind for scene in SCENES}
    assert {(scene.kind, scene.is_conduct) for scene in SCENES} == {
        (kind, is_) for kind in kinds for is_ in (True, False)
    }
    flagged = {
        (kind, resource_id, hour.astimezone(EASTERN).hour, kw)
        for kind in kinds
        for resource_id, _, hour, kw in run.table(f"conduct_hours_{kind}").rows()
    }
    assert flagged == {
        (scene.kind, unit.id, scene.hour, mw * 1000)
        for scene in SCENES
        if scene.is_conduct
        for unit, mw in scene.mw.items()
    }
    assert [finding.about for finding in run.findings.filter(kind="transmission_withholding")] == [
        WITHHELD_FACILITY
    ]
    assert (
        run.findings.filter(kind="over_generation", resource=None).get().extent
        == "Up to 240 MW above dispatch"
    )

    client = client_for(staff.analyst)
    found = run.findings.filter(kind__in=[*kinds, "transmission_withholding"], market="RT")
    for finding in {(finding.kind, finding.resource_id is None): finding for finding in found}.values():
        page = client.get(finding.get_absolute_url()).text
        assert "What the figure rests on" in page
        assert page.count(">Fails<") >= finding.hours
