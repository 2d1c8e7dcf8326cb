import polars as pl
import pytest

from mitigation.rules.guarantee_impact import guarantee_impact
from mitigation.rules.parameters import Parameters
from tests.rules.calculating import answer
from tests.rules.frames import resource


def adjustments(guarantees, fleet, **parameters):
    frame = pl.DataFrame(guarantees, ["resource_id", "as_bid", "mitigated"], orient="row")
    return guarantee_impact(frame, pl.concat(fleet), Parameters(**parameters))["adjustment"].to_list()


def test_the_partys_total_is_tested():
    fleet = [resource("A"), resource("B")]
    assert adjustments([("A", 200, 0), ("B", 100, 100)], fleet) == [0, 0]
    assert adjustments([("A", 201, 0), ("B", 100, 100)], fleet) == [201, 0]


def test_a_parameter_tests_each_resource_alone():
    fleet = [resource("A"), resource("B")]
    assert adjustments([("A", 200, 0), ("B", 100, 100)], fleet, guarantee_by_resource=True) == [200, 0]


def test_other_parties_and_constrained_areas_are_totalled_apart():
    fleet = [resource("A", area="In-City"), resource("B"), resource("C", party_id=2, area="In-City")]
    assert adjustments([("A", 151, 100), ("B", 300, 100), ("C", 1500, 1000)], fleet) == [51, 0, 0]


@pytest.mark.parametrize(
    ("as_bid", "verdict"), [(300, "there is no impact."), ("300.01", "there is an impact.")]
)
def test_the_steps_agree_with_the_verdict(as_bid, verdict):
    assert answer("guarantee-impact", as_bid=as_bid, at_reference=100).trace[1].text.endswith(verdict)
