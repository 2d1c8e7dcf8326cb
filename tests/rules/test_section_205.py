import polars as pl
import pytest

from mitigation.rules import frames, section_205
from mitigation.rules.parameters import Parameters
from tests.rules.frames import cents, resource, schedule

P = Parameters()


def blocks(*rows):
    """Each is a price, its level, and whether it fails."""
    held = [(n, cents(price), cents(level), fails) for n, (price, level, fails) in enumerate(rows)]
    return (
        pl.DataFrame(held, ["from_kw", "price", "reference", "fails"], orient="row")
        .join(schedule(0).select(frames.RESOURCE_HOUR), how="cross")
        .with_columns(component=pl.lit("energy"), threshold=0)
    )


@pytest.mark.parametrize(
    ("rows", "prices"),
    [
        ([(45, 30, False)], []),
        ([(45.01, 30, False)], [4501]),
        ([(24.99, 10, False)], []),
        ([(25, 10, False)], [2500]),
        ([(60, 30, False), (300, 40, True)], []),
        ([(60, 20, False), (70, 40, False)], [6000]),
    ],
)
def test_a_bid_departs_if_it_passes_and_is_over_half_above_its_level(rows, prices):
    assert section_205.departing_bids(blocks(*rows), P)["price"].to_list() == prices


def test_so_does_a_start_up_bid():
    starts = blocks((1500, 1000, False), (1500.01, 1000, False), (3000.01, 1000, True))
    assert section_205.departing_start_ups(starts, P)["price"].to_list() == [150_001]


@pytest.mark.parametrize(("as_bid", "raised"), [(300, []), (301, ["A"])])
def test_the_partys_total_must_more_than_double(as_bid, raised):
    amounts = pl.DataFrame(
        {"resource_id": list("ABC"), "as_bid": [as_bid, 100, 900], "mitigated": [100, 100, 900]}
    )
    fleet = pl.concat([resource("A"), resource("B"), resource("C", party_id=2)])
    assert section_205.raised_guarantees(amounts, fleet, P)["resource_id"].to_list() == raised
