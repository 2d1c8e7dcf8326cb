from datetime import timedelta

import pytest

from mitigation.accounts.demo import add_staff
from mitigation.cases.demo import Story
from mitigation.jobs.registry import no_progress
from mitigation.market.demo.market import FictionalMarket
from mitigation.screens.demo import impact
from mitigation.screens.services.ranges import screen_each
from mitigation.screens.services.runs import days_to_screen, latest_run

KINDS = ["price_impact", "day_ahead_guarantee_impact", "automated_mitigation", "section_205"]


@pytest.mark.parametrize("now", ["2026-03-04 09:00", "2026-11-02 09:00"], ids=["midweek", "clocks go back"])
def test_each_planted_impact_is_found_and_no_near_miss_is(clock, now):
    clock(now)
    story, staff = Story(), add_staff()
    market = FictionalMarket(story.today - timedelta(days=9), plants=[])
    near, over = (story.today - timedelta(days=ago) for ago in (2, 1))
    story.on(market.next_day, "08:00", lambda: market.import_fleet(staff.analyst))
    story.on(
        story.today,
        "06:00",
        lambda: (market.import_through(over, staff.analyst), screen_each(days_to_screen(near, over))),
    )
    impact.add_to(story, market, staff)
    story.play(no_progress)

    def flagged(day):
        findings = latest_run(day).findings.filter(kind__in=KINDS)
        return set(findings.values_list("kind", "resource__name", "market", "component", "hours"))

    assert flagged(near) == set()
    assert latest_run(near).findings.filter(kind="economic_withholding").count() == 6
    assert flagged(over) == {
        ("price_impact", "Gantry Point", "DA", "", 2),
        ("price_impact", "Cinder Falls", "RT", "", 2),
        ("price_impact", "Slate Quarry", "RT", "", 2),
        ("day_ahead_guarantee_impact", "Gantry Point", "DA", "", 2),
        ("automated_mitigation", "Gantry Point", "DA", "energy", 2),
        ("automated_mitigation", "Gantry Point", "DA", "min_gen", 4),
        ("automated_mitigation", "Cinder Falls", "RT", "energy", 2),
        ("automated_mitigation", "Cinder Falls", "RT", "min_gen", 2),
        ("section_205", "Hemlock Ridge", "DA", "", 2),
        ("section_205", "Hemlock Ridge", "RT", "", 2),
    }
