import polars as pl

from mitigation.rules.guarantee_impact import guarantee_impact
from mitigation.rules.parameters import Parameters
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
