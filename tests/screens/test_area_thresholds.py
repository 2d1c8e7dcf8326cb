from datetime import date, timedelta

import pytest
from django.urls import reverse

from mitigation.core import files
from mitigation.rules.market_time import days_from
from mitigation.screens.areas.thresholds import Areas
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import EnteredThreshold, ThresholdAdjustment
from tests.markets import DAY, SmallMarket, at

pytestmark = pytest.mark.django_db

YEAR = days_from(date(2025, 3, 2), date(2026, 3, 1))
IN_CITY_RT = {"area": "In-City", "market": "RT", "effective_from": DAY, "reason": "A new cable."}


def city():
    return SmallMarket().plant("A", zone="N.Y.C.", constrained_area="In-City")


def real_time(day=DAY):
    return next(threshold for threshold in Areas(day).thresholds() if threshold.market == "RT")


def test_a_year_is_computed_adjusted_corrected_and_read_only_once(analyst, client_for, monkeypatch):
    market = city().prices(*YEAR, lbmp=40, zones=["N.Y.C."], markets=["RT"])
    for day in (day for day in YEAR if day.day == 10):
        span = {"start": at(20, day), "end": at(20, day) + timedelta(hours=10)}
        market.add("constraints", area="In-City", market="RT", shadow_price=2, **span)
    market.import_all()
    # 2% of $40, times 8,760, over 12 intervals of 10 hours.
    assert (real_time().source, real_time().figures, real_time().cents) == ("computed", (40, 120), 5840)

    client = client_for(analyst)
    client.post(
        reverse("registers:threshold-adjustments-add"), IN_CITY_RT | {"hours_change": 26, "price_change": -10}
    )
    assert Inputs.gather(DAY).area_thresholds.rows() == [("In-City", "RT", 3600)]
    page = client.get(reverse("screens:area_thresholds"), {"day": DAY}).text
    assert "$36.00 per MWh" in page
    assert "the Constrained Hours by +26 and the Average Price in dollars by -10" in page

    SmallMarket().prices(YEAR[120], lbmp=405, zones=["N.Y.C."], markets=["RT"]).import_all()
    read, read_file = [], files.read
    monkeypatch.setattr(files, "read", lambda path: read.append(path) or read_file(path))
    assert real_time().figures == (31, 146)
    assert len(read) == 1


def test_without_twelve_months_there_is_no_threshold_and_the_page_says_why(analyst, client_for):
    city().prices(YEAR[-1]).import_all()
    assert Inputs.gather(DAY).area_thresholds.is_empty()
    page = client_for(analyst).get(reverse("screens:area_thresholds"), {"day": DAY}).text
    assert "lack 8,736 of the 8,760 hourly zonal prices and constraint records for 12 months" in page


def test_the_latest_entered_or_imported_figures_win(analyst, client_for):
    market = city()
    for day in (DAY, DAY + timedelta(days=5)):
        market.add(
            "area_thresholds",
            area="In-City",
            market="RT",
            effective_from=day,
            average_price=50,
            constrained_hours=876,
        )
    market.import_all()
    client, enter = client_for(analyst), reverse("registers:entered-thresholds-add")
    client.post(enter, IN_CITY_RT | {"average_price": 25, "constrained_hours": 876})
    client.post(enter, IN_CITY_RT | {"effective_from": DAY + timedelta(days=9), "computed": "on"})
    in_force = [real_time(DAY + timedelta(days=later)) for later in (-1, 0, 5, 9)]
    assert [(each.source, each.cents) for each in in_force] == [
        ("computed", None),
        ("entered", 500),
        ("imported", 1000),
        ("computed", None),
    ]
    day_ahead, rt = client.get(reverse("api:thresholds-in-force-list"), {"day": DAY}).json()["results"]
    assert (day_ahead["average_price"], rt["basis"], rt["threshold"]) == (None, "entered", "5.00")


@pytest.mark.parametrize(
    ("register", "typed", "error"),
    [
        ("entered-thresholds", {"average_price": 25}, "Enter both figures."),
        ("entered-thresholds", {"average_price": 25, "computed": "on"}, "Leave this empty"),
        ("entered-thresholds", {"average_price": 25, "constrained_hours": 9000}, "8784"),
        ("entered-thresholds", {"area": "Nowhere", "computed": "on"}, "Select a valid choice"),
        ("threshold-adjustments", {}, "Enter a change"),
        ("threshold-adjustments", {"market": "DA", "price_change": 1}, "Only the real-time"),
        ("threshold-adjustments", {"hours_change": 1, "effective_through": "2026-01-01"}, "before the first"),
    ],
)
def test_bad_entries_are_refused(analyst, client_for, register, typed, error):
    city().import_all()
    assert error in client_for(analyst).post(reverse(f"registers:{register}-add"), IN_CITY_RT | typed).text
    assert not EnteredThreshold.objects.exists()
    assert not ThresholdAdjustment.objects.exists()
