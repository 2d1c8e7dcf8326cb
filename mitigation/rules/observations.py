"""The past bids and prices that reference levels rest on (23.3.1.4.1.1, .1.2 and .4.1).

Each is judged: `excluded` is null where it counts, and otherwise gives the first reason why it does not.
"""

from collections.abc import Collection
from datetime import date

import polars as pl

from mitigation.rules import components, start_ups, wording
from mitigation.rules.bid_curves import ANY_LEVEL_KEY, CURVE, offers
from mitigation.rules.bidding import Bidding, other_offers
from mitigation.rules.components import is_one_of
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.market_time import in_eastern, market_day_of
from mitigation.rules.parameters import Parameters
from mitigation.rules.terms import Commitment, Component, Term
from mitigation.rules.units import to_cents, whole

FRIDAY = 5
# The `component` of an observed price, and two more things that an analyst's exclusion can cover.
LBMP, EVERY_BID, EVERYTHING = "lbmp", "bids", "all"

EXCLUSIONS = pl.Schema(
    {
        "resource_id": pl.String(),
        # Null for both.
        "market": pl.String(),
        "covers": pl.String(),
        "first_day": pl.Date(),
        "last_day": pl.Date(),
        "first_hour": pl.Int64(),
        "last_hour": pl.Int64(),
    }
)


class Excluded(Term):
    NOT_ACCEPTED = "not_accepted", "Not accepted"
    SELF = "self", "Self-committed"
    SRE = "sre", "Scheduled by SRE"
    OOM = "oom", "Out-of-Merit"
    RELIABILITY = "reliability", "Committed for reliability"
    CARRY_OVER = "carry_over", "Finishing the previous day's minimum run"
    WEEKEND = "weekend", "Weekend"
    HOLIDAY = "holiday", "Designated holiday"
    OFF_PEAK = "off_peak", "Outside hours beginning {first} to {last}"
    LOW_BID = "low_bid", "Bid below {bid}"
    LOW_PRICE = "low_price", "LBMP below {lbmp}"
    NO_PRICE = "no_price", "No LBMP is held"
    NEXT_DAY = "next_day", "May include the next day's costs"
    DOWN_TIME = "down_time", "The down time is not known"
    BY_ANALYST = "by_analyst", "Excluded by the ISO"
    NO_FUEL_PRICE = "no_fuel_price", "No fuel price to adjust it by"

    def in_words(self, parameters: Parameters) -> str:
        return self.label.format(
            first=parameters.reference_first_hour,
            last=parameters.reference_last_hour,
            bid=wording.money(to_cents(parameters.reference_lowest_bid)),
            lbmp=wording.money(to_cents(parameters.reference_lowest_lbmp)),
        )


REASON = pl.Enum([reason.value for reason in Excluded])
COUNTS = pl.col("excluded").is_null()
DAY = market_day_of(pl.col("hour")).alias("day")
# A row stands for that many `hours` of its day, of which `hour` is the first.
COLUMNS = [*ANY_LEVEL_KEY, "day", "hour", "hours", "price", "excluded"]
ONE_HOUR = whole(1).alias("hours")
NOT_ON_PRICE = [Commitment.SRE, Commitment.OOM, Commitment.CARRY_OVER]
NOT_COMPETITIVE = [commitment for commitment in Commitment if commitment is not Commitment.ECONOMIC]


def because(reason: Excluded, holds: pl.Expr) -> pl.Expr:
    return pl.when(holds).then(pl.lit(reason.value, REASON))


def _committed(commitments: Collection[Commitment]) -> pl.Expr:
    """Each of these reasons has its commitment's name."""
    commitment = pl.col("commitment")
    return pl.when(commitment.is_in([each.value for each in commitments])).then(commitment).cast(REASON)


def judged_bids(
    bidding: Bidding,
    resources: pl.DataFrame,
    holidays: Collection[date],
    parameters: Parameters,
    *,
    keep_excluded: bool = False,
    hour_by_hour: Collection[str] = (),
) -> pl.LazyFrame:
    """23.3.1.4.1.1: bids count where they were accepted in economic hours on working days.

    Unless `keep_excluded`, only those that count are given, and a day's like hours are one row, but for
    the resources that are wanted `hour_by_hour`.
    """
    if keep_excluded:
        hours = _judged_hours(_hours_bid(bidding), holidays, parameters).with_columns(ONE_HOUR).collect()
        bids = bidding.bids.join(hours, on=RESOURCE_HOUR)
    else:
        counting = _judged_hours(_hours_accepted(bidding), holidays, parameters).filter(COUNTS)
        bids, hours = _like_hours_together(bidding, counting, hour_by_hour)
    standing_for_all = Bidding(bids, bid_parameters=bidding.bid_parameters, awards=bidding.awards)
    judged = pl.concat(
        [_judged_curves(bids, parameters), _judged_others(standing_for_all, hours, resources, parameters)]
    )
    return judged if keep_excluded else judged.filter(COUNTS)


def has_no_counting_hour(day: date, holidays: Collection[date]) -> bool:
    """The bids of such a day need not be read."""
    return day.isoweekday() > FRIDAY or day in holidays


def _hours_bid(bidding: Bidding) -> pl.LazyFrame:
    bid = pl.concat(frame.lazy().select(RESOURCE_HOUR) for frame in (bidding.bids, bidding.bid_parameters))
    return bid.unique().join(bidding.schedules.lazy(), on=RESOURCE_HOUR, how="left")


def _hours_accepted(bidding: Bidding) -> pl.LazyFrame:
    """Nothing was accepted in an hour with neither a schedule nor an award."""
    if bidding.awards.is_empty():
        return bidding.schedules.lazy()
    awarded = bidding.awards.lazy().select(RESOURCE_HOUR).unique()
    return bidding.schedules.lazy().join(awarded, on=RESOURCE_HOUR, how="full", coalesce=True)


def _judged_hours(hours: pl.LazyFrame, holidays: Collection[date], parameters: Parameters) -> pl.LazyFrame:
    local = in_eastern(pl.col("hour"))
    on_peak = local.dt.hour().is_between(parameters.reference_first_hour, parameters.reference_last_hour)
    by_the_clock = hours.select(pl.col("hour").unique()).with_columns(
        DAY,
        excluded=pl.coalesce(
            because(Excluded.WEEKEND, local.dt.weekday() > FRIDAY),
            because(Excluded.HOLIDAY, local.dt.date().is_in(list(holidays))),
            because(Excluded.OFF_PEAK, ~on_peak),
        ),
    )
    return hours.join(by_the_clock, on="hour").select(
        *RESOURCE_HOUR,
        "day",
        pl.col("scheduled_kw").fill_null(0),
        excluded=pl.coalesce(_committed(NOT_COMPETITIVE), "excluded"),
    )


def _like_hours_together(
    bidding: Bidding, hours: pl.LazyFrame, hour_by_hour: Collection[str]
) -> tuple[pl.DataFrame, pl.DataFrame]:
    """The first of a day's hours that were bid and accepted alike, with its bid and without."""
    columns, described = [*hours.collect_schema(), "hours"], hours
    bid = [*CURVE, *(f"{component}_price" for component in components.ANCILLARY)]
    if not bidding.bid_parameters.is_empty():
        described = described.join(bidding.bid_parameters.lazy(), on=RESOURCE_HOUR, how="left")
    if not bidding.awards.is_empty():
        awarded = bidding.awards.lazy().filter(pl.col("awarded_kw") > 0).group_by(RESOURCE_HOUR)
        described = described.join(
            awarded.agg(awarded=pl.col("component").sort()), on=RESOURCE_HOUR, how="left"
        )
    own_hour = pl.when(pl.col("resource_id").is_in(list(hour_by_hour))).then("hour").alias("own_hour")
    together = (
        described.join(bidding.bids.lazy().select(*RESOURCE_HOUR, *bid), on=RESOURCE_HOUR, how="left")
        .group_by(pl.exclude("hour"), own_hour)
        .agg(pl.col("hour").min(), hours=pl.len().cast(pl.Int64))
        .collect()
    )
    return together.select(*columns, *bid), together.select(columns)


def _judged_curves(bids: pl.DataFrame, parameters: Parameters) -> pl.LazyFrame:
    return _judged(
        offers(bids.lazy(), parameters, "day", "hours", "scheduled_kw", "excluded"),
        because(Excluded.NOT_ACCEPTED, pl.col("scheduled_kw") < pl.col("test_kw")),
        pl.col("excluded"),
        because(Excluded.LOW_BID, pl.col("price") < to_cents(parameters.reference_lowest_bid)),
    )


def _judged_others(
    bidding: Bidding, hours: pl.DataFrame, resources: pl.DataFrame, parameters: Parameters
) -> pl.LazyFrame:
    scheduled = pl.col("scheduled_kw")
    awards_held = bidding.awards.lazy().select("market", DAY).unique().with_columns(awards_held=True)
    is_accepted = (
        pl.when(is_one_of(Component.WITHDRAWAL))
        .then(scheduled <= pl.col("test_kw"))
        .when(is_one_of(*components.ANCILLARY) & pl.col("awards_held"))
        .then(pl.col("awarded_kw").fill_null(0) > 0)
        .otherwise(scheduled != 0)
    )
    return _judged(
        other_offers(bidding, resources, parameters)
        .join(hours.lazy().join(awards_held, on=["market", "day"], how="left"), on=RESOURCE_HOUR)
        .join(bidding.awards.lazy(), on=[*RESOURCE_HOUR, "component"], how="left"),
        because(Excluded.NOT_ACCEPTED, ~is_accepted),
        pl.col("excluded"),
    )


def _judged(rows: pl.LazyFrame, *reasons: pl.Expr) -> pl.LazyFrame:
    return rows.with_columns(excluded=pl.coalesce(reasons), down_hours=whole(None)).select(COLUMNS)


def judged_prices(
    schedules: pl.DataFrame, resources: pl.DataFrame, prices: pl.DataFrame, parameters: Parameters
) -> pl.LazyFrame:
    """23.3.1.4.1.2: the LBMP in the hours that a resource ran, at any time of day."""
    hours = with_lbmp(schedules.lazy().filter(pl.col("scheduled_kw") > 0), resources, prices)
    return _judged(
        hours.with_columns(DAY, ONE_HOUR, component=pl.lit(LBMP), from_kw=whole(None), price="lbmp"),
        _committed(NOT_ON_PRICE),
        because(Excluded.NO_PRICE, pl.col("lbmp").is_null()),
        because(Excluded.LOW_PRICE, pl.col("lbmp") < to_cents(parameters.reference_lowest_lbmp)),
    )


def judged_start_ups(bidding: Bidding, days_held: Collection[date], parameters: Parameters) -> pl.LazyFrame:
    """23.3.1.4.4.1: for each start, at any time of day, the bid for the down time that the unit then had."""
    running = bidding.schedules.filter(pl.col("scheduled_kw") > 0)
    running = running.join(bidding.start_ups, on=RESOURCE_HOUR, how="semi")
    starts = (
        start_ups.with_down_time(running, bidding.schedules, days_held, parameters)
        .filter(pl.coalesce("starts", "down_time") > 0)
        .join(bidding.bid_parameters, on=RESOURCE_HOUR, how="left")
    )
    may_include_next_day = pl.coalesce("includes_next_day", start_ups.hours_into_next_day() > 0)
    return (
        start_ups.offers(bidding.start_ups.join(starts, on=RESOURCE_HOUR, how="semi"), parameters)
        .join(starts.lazy(), on=RESOURCE_HOUR)
        .filter(start_ups.applies())
        .with_columns(
            DAY,
            ONE_HOUR,
            excluded=pl.coalesce(
                _committed(NOT_COMPETITIVE),
                because(Excluded.NEXT_DAY, may_include_next_day),
                because(Excluded.DOWN_TIME, ~pl.col("down_time_known")),
            ),
        )
        .select(COLUMNS)
    )


def with_analysts_exclusions(observed: pl.DataFrame, exclusions: pl.DataFrame) -> pl.DataFrame:
    """23.3.1.4.1.1 (iii) and 23.3.1.4.1.2 (iv): what would take a level far from marginal cost."""
    if exclusions.is_empty():
        return observed
    covers, component = pl.col("covers"), pl.col("component")
    # The observations may have their names coded.
    covered = (
        observed.with_row_index()
        .filter(pl.col("resource_id").is_in(exclusions["resource_id"].implode()))
        .cast(dict.fromkeys(["resource_id", "market", "component"], pl.String))
        .join(exclusions, on="resource_id", suffix="_excluded")
        .filter(
            pl.col("market_excluded").fill_null(pl.col("market")) == pl.col("market"),
            (covers == EVERYTHING) | (covers == component) | ((covers == EVERY_BID) & (component != LBMP)),
            pl.col("day").is_between("first_day", "last_day"),
            in_eastern(pl.col("hour")).dt.hour().is_between("first_hour", "last_hour"),
        )
    )
    is_covered = pl.int_range(pl.len(), dtype=pl.UInt32).is_in(covered["index"].implode())
    return observed.with_columns(excluded=pl.coalesce("excluded", because(Excluded.BY_ANALYST, is_covered)))
