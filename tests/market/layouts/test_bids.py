from datetime import UTC, datetime

from mitigation.market.models import DataKind
from mitigation.rules import frames
from tests.market.samples import bid, bids, held, places


def test_a_bid_is_read_in_kw_and_cents_at_its_utc_hour(load):
    quarters = {f"Self Commit MW{n}": mw for n, mw in enumerate(["15.00", "30.00", "45.00", "60.00"], 1)}
    load(bids(bid(**quarters, **{"10 Min Spin Cost": ".79", "Regulation MW": "5.5"})))
    rows = held(DataKind.BIDS)
    assert rows.schema == frames.BIDS
    assert {name: value for name, value in rows.row(0, named=True).items() if value is not None} == {
        "resource_id": "101",
        "market": "RT",
        "hour": datetime(2019, 12, 19, 19, tzinfo=UTC),
        "upper_limit_kw": 120_000,
        "min_gen_kw": 20_000,
        "min_gen_cost": 105_770,
        "curve_kw": [50_000, 120_000],
        "curve_price": [0, 4519],
        "self_committed_kw": 37_500,
        "spin_10_price": 79,
        "regulation_kw": 5_500,
    }


def test_a_bid_belongs_to_its_eastern_day(load):
    load(bids(bid(**{"Date Time": "20DEC2019:04:00:00"}), bid(**{"Date Time": "20DEC2019:05:00:00"})))
    assert held(DataKind.BIDS)["hour"].to_list() == [datetime(2019, 12, 20, 4, tzinfo=UTC)]


def test_a_curve_may_be_empty_or_start_below_zero(load):
    load(bids(bid([], Market="DAM"), bid([("-310.0", "-5.00"), ("0", "1")])))
    assert held(DataKind.BIDS)["curve_kw"].to_list() == [[], [-310_000, 0]]


def test_every_faulty_curve_is_named(refused):
    curves = [[("50", "10"), ("40", "20")], [("50", "10"), ("", ""), ("60", "9")], [("50", "")], [("x", "1")]]
    rows = [bid(curve, **{"Masked Gen ID": n}) for n, curve in enumerate(curves)]
    assert places(refused(bids(*rows, bid(Duration=2)))) == [
        (2, "Dispatch MW2"),
        (3, "Dispatch $/MW3"),
        (4, "Dispatch $/MW1"),
        (5, "Dispatch MW1"),
        (6, "Duration"),
    ]
