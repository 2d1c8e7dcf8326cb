"""Each of the small market's results has an adjustment of $10,300."""

from dataclasses import replace

import pytest

from mitigation.cases.workflow import WORKFLOWS
from mitigation.desk.reports import REPORTS
from tests.casework import take_step
from tests.downloads import body_of, csv_rows
from tests.markets import BIRCH
from tests.people import make_party_user


@pytest.fixture
def report(desk, case, clock, client_for):
    """Two cases opened on 10 March: one decided on 1 April, one withdrawn after its day 50."""
    birch = client_for(make_party_user(BIRCH))
    other = desk.request("C", birch)
    clock("2026-04-01 10:00")
    desk.decide(case)
    clock("2026-05-20 10:00")
    take_step(birch, other, "withdraw")

    def rows(name, **query):
        return [list(row.values()) for row in desk.mmu.get(f"/api/v1/reports/{name}/", query).json()["rows"]]

    return rows


def test_the_figures(report):
    assert report("months") == [["2026-03-01", 2, 0, 2, "20600.00"]]
    assert report("months", first_day="2026-03-11") == []
    assert report("types", kind="guarantee_consultation") == [["Guarantee consultation", 2, 0, 2, "20600.00"]]
    assert report("outcomes") == [
        ["Bids found competitive", 1, 0, 1, "10300.00"],
        ["Withdrawn", 1, 0, 1, "10300.00"],
    ]
    assert report("time-to-decide") == [["2026-04-01", 1, 22, 22, 22]]
    assert report("deadlines")[-1] == ["Written decision", 1, 0, 1, 0, 50]


def test_a_type_with_no_amounts_has_none_rather_than_zero(desk, report, case, monkeypatch):
    monkeypatch.setitem(WORKFLOWS, case.kind, replace(case.workflow, amounts=None))
    assert report("types") == [["Guarantee consultation", 2, 0, 0, None]]
    assert desk.analyst.get("/reports/types/?sort=amount").status_code == 200


def test_each_report_has_charts_and_a_table_that_downloads(desk, report):
    for name, about in REPORTS.items():
        assert desk.analyst.get(f"/reports/{name}/").text.count("data:image/svg+xml") == len(about.charts)
    (row,) = csv_rows(body_of(desk.analyst.get("/reports/?export=csv")))
    assert (row["Month"], row["Dollars at stake"]) == ("Mar 2026", "20600.00")
    assert "is not a date" in desk.analyst.get("/reports/?first_day=soon").text
