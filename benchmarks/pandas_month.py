"""The yardstick: a month's reference levels, conduct and postings as an analyst would work them out in pandas.

    python -m benchmarks.pandas_month FOLDER FIRST_DAY LAST_DAY OUTPUT_FOLDER

It shares no code with the product. It trusts its files, covers energy and minimum generation only, fixes the
parameters at today's values, and knows no change of the clocks. Money is in cents and power in kW.
"""

import sys
from pathlib import Path
from typing import Any
from zipfile import ZipFile

import numpy as np
import pandas as pd

Frame = pd.DataFrame

EASTERN = "America/New_York"
HOUR, DAY = pd.Timedelta(hours=1), pd.Timedelta(days=1)
MARKETS = pd.CategoricalDtype(["DA", "RT"])
HOLIDAYS = pd.to_datetime(["2019-11-28", "2019-12-25"])
STEP_KW = [f"Dispatch MW{n}" for n in range(1, 13)]
STEP_PRICES = [f"Dispatch $/MW{n}" for n in range(1, 13)]
BLOCK_KW = 10_000
# The `block` of a minimum generation bid or level.
MIN_GEN = -1
LOWEST_PRICE, EXEMPT_BELOW, MOST_INCREASE, ENOUGH_HOURS = 1_500, 2_500, 10_000, 20
UNIT = ["resource_id", "market"]
UNIT_HOUR = [*UNIT, "hour"]
LEVEL = [*UNIT, "block"]


def rounded(numerator: Any, denominator: Any) -> Any:
    """Whole numbers divided, half away from zero."""
    return np.sign(numerator) * ((2 * abs(numerator) + denominator) // (2 * denominator))


def whole(amounts: Any, unit: int) -> Any:
    return (amounts * unit).round().astype("int64")


def clock(stamps: pd.Series, form: str, *, utc: bool = False) -> pd.Series:
    """Eastern clock time, with each distinct stamp parsed once."""
    codes, distinct = pd.factorize(stamps)
    times = pd.to_datetime(np.asarray(distinct), format=form, utc=utc)
    times = times.tz_convert(EASTERN).tz_localize(None) if utc else times
    return pd.Series(times.as_unit("s").take(codes), stamps.index)


def read_bids(folder: Path) -> Frame:
    names = {"Masked Gen ID": "resource_id", "Fixed Min Gen MW": "min_kw", "Fixed Min Gen Cost": "min_cost"}
    bids = pd.read_csv(
        next(folder.glob("*genbids*.zip")),
        usecols=[*names, "Date Time", "Market", *STEP_KW, *STEP_PRICES],
        dtype={"Date Time": "category", "Market": "category"},
        skipinitialspace=True,
    ).rename(columns=names)
    bids["hour"] = clock(bids.pop("Date Time"), "%d%b%Y:%H:%M:%S", utc=True)
    bids["market"] = bids.pop("Market").map({"DAM": "DA", "HAM": "RT"}).astype(MARKETS)
    bids[[*STEP_KW, "min_kw"]] = (bids[[*STEP_KW, "min_kw"]] * 1000).round()
    bids[[*STEP_PRICES, "min_cost"]] = (bids[[*STEP_PRICES, "min_cost"]] * 100).round()
    return bids.assign(top_kw=bids[STEP_KW].max(axis=1), day=bids["hour"].dt.normalize())


def read_prices(folder: Path, pattern: str) -> Frame:
    days = []
    for path in sorted(folder.glob(pattern)):
        with ZipFile(path) as archive:
            days += [
                pd.read_csv(archive.open(name), usecols=[0, 2, 3]) for name in sorted(archive.namelist())
            ]
    prices = pd.concat(days, ignore_index=True).set_axis(["stamp", "ptid", "lbmp"], axis=1)
    return prices.assign(lbmp=whole(prices["lbmp"], 100))


def hourly_prices(folder: Path) -> Frame:
    ahead = read_prices(folder, "*damlbmp*.zip")
    ahead["hour"] = clock(ahead.pop("stamp"), "%m/%d/%Y %H:%M")
    real = read_prices(folder, "*realtime*.zip")
    end = clock(real["stamp"], "%m/%d/%Y %H:%M:%S")
    start = end.groupby(real["ptid"]).shift().fillna(end.dt.normalize())
    seconds = (end - start).dt.total_seconds().astype("int64")
    sums = (
        real.assign(hour=start.dt.floor("h"), lbmp=real["lbmp"] * seconds)
        .groupby(["ptid", "hour"], as_index=False)["lbmp"]
        .sum()
    )
    real = sums.assign(lbmp=rounded(sums["lbmp"], 3600))
    return pd.concat([ahead.assign(market="DA"), real.assign(market="RT")]).astype({"market": MARKETS})


def read_resources(folder: Path) -> Frame:
    with ZipFile(next(folder.glob("*damlbmp_zone*.zip"))) as archive:
        zones = pd.read_csv(archive.open(archive.namelist()[0])).groupby("Name")["PTID"].first()
    resources = pd.read_csv(folder / "resources.csv", index_col="resource_id")
    capability = whole(resources["capability_mw"], 1000)
    return resources.assign(
        zone_ptid=resources["zone"].map(zones), capability_kw=capability, blocks=-(-capability // BLOCK_KW)
    )


def read_schedules(folder: Path, resources: Frame) -> Frame:
    """Each with its price: the bus's, or the zone's where the bus has none."""
    schedules = pd.read_csv(folder / "schedules.zip", dtype={"market": MARKETS, "commitment": "category"})
    schedules["hour"] = clock(schedules.pop("hour_beginning"), "ISO8601", utc=True)
    schedules["kw"] = whole(schedules.pop("scheduled_mw"), 1000)
    prices = hourly_prices(folder)
    at_bus, in_zone = (
        schedules.assign(ptid=schedules["resource_id"].map(resources[place])).merge(
            prices, "left", ["market", "ptid", "hour"]
        )["lbmp"]
        for place in ("ptid", "zone_ptid")
    )
    return schedules.assign(lbmp=at_bus.fillna(in_zone), day=schedules["hour"].dt.normalize())


def read_fuel(folder: Path, resources: Frame, days: pd.DatetimeIndex) -> pd.Series:
    """Each resource's index on each day, which is 1 where it has none."""
    fuel = pd.read_csv(folder / "fuel_prices.csv", parse_dates=["date"])
    by_day = (
        fuel.pivot(index="date", columns="fuel_index", values="price").ffill().reindex(days, method="ffill")
    )
    own = by_day.reindex(columns=resources["fuel_index"]).set_axis(resources.index, axis=1)
    return whole(own.fillna(1).rename_axis("day").stack(), 10**6).rename("fuel")


def area_margins(folder: Path, bids: Frame, resources: Frame) -> pd.Series:
    """The formula threshold of each bid that is in a constrained hour."""
    areas = pd.read_csv(folder / "area_thresholds.csv", dtype={"market": MARKETS})
    price, hours = whole(areas["average_price"], 100), whole(areas["constrained_hours"], 100)
    margins = areas[["area", "market"]].assign(margin=rounded(2 * price * 8760, hours))
    spans = pd.read_csv(folder / "constraints.csv", dtype={"market": MARKETS}).query("shadow_price > 0")
    starts, ends = (clock(spans[edge], "ISO8601", utc=True) for edge in ("start", "end"))
    spans["hour"] = [
        pd.date_range(start.floor("h"), end.ceil("h") - HOUR, freq="h")
        for start, end in zip(starts, ends, strict=True)
    ]
    binding = spans.explode("hour")[["area", "market", "hour"]].astype({"hour": "M8[s]"}).drop_duplicates()
    located = bids[["market", "hour"]].assign(area=bids["resource_id"].map(resources["constrained_area"]))
    located = located.merge(margins, "left").merge(binding.assign(binds=True), "left")
    called = (
        bids["commitment"].isin(["oom", "sre"]) & (bids["market"] == "RT") & (located["area"] == "In-City")
    )
    return located["margin"].where(located["binds"].notna() | called)


def numbered(counts: Any) -> tuple[Any, Any]:
    """Each position repeated `counts` times, and 0, 1, 2... within each."""
    counts = np.asarray(counts, "int64")
    positions = np.repeat(np.arange(len(counts)), counts)
    return positions, np.arange(len(positions)) - (counts.cumsum() - counts)[positions]


def offers_of(bids: Frame, resources: Frame) -> Frame:
    """A row for each block that a bid has a price for, and for its minimum generation. `bid` is its row."""
    top, least = bids["top_kw"].fillna(0).to_numpy("int64"), bids["min_kw"].fillna(0).to_numpy("int64")
    blocks = np.clip(-(-top // BLOCK_KW), 0, bids["resource_id"].map(resources["blocks"]).to_numpy())
    bid, block = numbered(blocks)
    test_kw = np.minimum((block + 1) * BLOCK_KW, top[bid])
    priced = test_kw > least[bid]
    bid, block, test_kw = bid[priced], block[priced], test_kw[priced]
    step = np.zeros(len(bid), "int8")
    for column in STEP_KW:
        step += bids[column].to_numpy()[bid] < test_kw
    price = bids[STEP_PRICES].to_numpy()[bid, step].astype("int64")
    energy = Frame({"bid": bid, "block": block, "test_kw": test_kw, "price": price})

    (bid,) = np.nonzero((least > 0) & bids["min_cost"].notna().to_numpy())
    price = rounded(bids["min_cost"].to_numpy()[bid].astype("int64") * 1000, least[bid])
    min_gen = Frame({"bid": bid, "block": MIN_GEN, "test_kw": least[bid], "price": price})
    return pd.concat([energy, min_gen], ignore_index=True).astype({"bid": "int32", "block": "int16"})


def accepted_offers(offers: Frame, bids: Frame) -> Frame:
    hour = bids["hour"].dt
    counts = (bids["commitment"] == "economic") & hour.hour.between(6, 21) & (hour.dayofweek < 5)
    counts &= ~bids["day"].isin(HOLIDAYS)
    offers = offers[counts.to_numpy()[offers["bid"]] & (offers["price"] >= LOWEST_PRICE)]
    offers = offers.join(bids[[*UNIT, "day", "kw", "fuel"]], on="bid")
    return offers.loc[offers["kw"] >= offers["test_kw"], [*LEVEL, "day", "price", "fuel"]]


def adjusted(past: Frame, day: pd.Timestamp, fuel: pd.Series) -> Frame:
    past = past[past["day"].between(day - 90 * DAY, day - DAY)]
    return past.assign(price=rounded(past["price"] * past["resource_id"].map(fuel.loc[day]), past["fuel"]))


def levels_from(accepted: Frame, ran: Frame, every_level: Frame) -> Frame:
    bid = accepted.groupby(LEVEL)["price"].agg(["sum", "size", "median"])
    bid = bid[bid["size"] >= ENOUGH_HOURS]
    from_bids = np.minimum(rounded(bid["sum"], bid["size"]), rounded(whole(bid["median"], 2), 2))

    ran = ran.sort_values("price")
    hours = ran.groupby(UNIT)["price"].transform("size")
    lowest = ran[(hours >= ENOUGH_HOURS) & (4 * ran.groupby(UNIT).cumcount() < hours)]
    quarter = lowest.groupby(UNIT)["price"].agg(["sum", "size"])
    from_prices = rounded(quarter["sum"], quarter["size"])

    levels = every_level.join(from_bids.rename("bid"), on=LEVEL).join(from_prices.rename("lbmp"), on=UNIT)
    levels["reference"] = levels["bid"].fillna(levels["lbmp"])
    levels = levels.dropna(subset="reference")
    raised = levels.groupby([*UNIT, levels["block"] == MIN_GEN])["reference"].cummax()
    return levels[LEVEL].assign(
        reference=raised.astype("int64"), method=np.where(levels["bid"].notna(), "bid", "lbmp")
    )


def failing(offers: Frame, bids: Frame, levels: Frame) -> Frame:
    """The `bid` rows that fail, and whether it is in their minimum generation."""
    tested = offers.join(bids[[*UNIT, "margin"]], on="bid").merge(levels[[*LEVEL, "reference"]], on=LEVEL)
    increase = tested["price"] - tested["reference"]
    general = increase > np.minimum(3 * tested["reference"].abs(), MOST_INCREASE)
    general &= tested["price"] >= EXEMPT_BELOW
    general &= (tested["market"] == "RT") | tested["margin"].isna()
    failed = tested[general | (increase > tested["margin"])]
    return Frame({"bid": failed["bid"], "is_min_gen": failed["block"] == MIN_GEN}).drop_duplicates()


def extra_hours(schedules: Frame, bids: Frame) -> Frame:
    """The hours above the day-ahead schedule, less the days on which a guarantee cannot be worked out."""
    ahead, real = (schedules[schedules["market"] == market] for market in MARKETS.categories)
    base = ahead[["resource_id", "hour", "kw"]].rename(columns={"kw": "base_kw"})
    hours = real[[*UNIT_HOUR, "day", "kw", "lbmp"]].merge(base, "left").fillna({"base_kw": 0})
    terms = bids[[*UNIT_HOUR, "min_kw", "min_cost", "top_kw", *STEP_KW, *STEP_PRICES]]
    hours = hours[hours["kw"] > hours["base_kw"]].merge(terms.reset_index(names="bid"), "left")
    is_known = (hours["kw"] <= hours[["top_kw", "min_kw"]].max(axis=1)) & hours["lbmp"].notna()
    return hours[is_known.groupby([hours["resource_id"], hours["day"]]).transform("all")].reset_index(
        drop=True
    )


def guarantees(hours: Frame, failed: Frame, levels: Frame) -> Frame:
    """Amounts are kW times cents per MWh until the day is rounded."""
    tops, prices = hours[STEP_KW].to_numpy(), hours[STEP_PRICES].to_numpy()
    floor = hours[["base_kw", "min_kw"]].max(axis=1).to_numpy()
    lows = np.maximum(np.column_stack([np.zeros(len(hours)), tops[:, :-1]]), floor[:, None])
    highs = np.minimum(tops, hours[["kw"]].to_numpy())
    row, step = np.nonzero(highs > lows)
    low, high, price = lows[row, step], highs[row, step], prices[row, step]
    piece, nth = numbered(np.ceil(high / BLOCK_KW) - low // BLOCK_KW)
    block = (low[piece] // BLOCK_KW + nth).astype("int64")
    kw = np.minimum(high[piece], (block + 1) * BLOCK_KW) - np.maximum(low[piece], block * BLOCK_KW)
    which = hours[[*UNIT, "day", "bid"]]
    energy = which.iloc[row[piece]].assign(block=block, kw=kw, cost=kw * price[piece])
    min_gen = which.assign(block=MIN_GEN, kw=hours["min_kw"], cost=hours["min_cost"].fillna(0) * 1000)

    costs = pd.concat([energy, min_gen[(hours["base_kw"] <= 0) & (hours["kw"] > 0)]])
    costs = costs.assign(is_min_gen=costs["block"] == MIN_GEN).merge(failed.assign(fails=True), "left")
    costs = costs.merge(levels[[*LEVEL, "day", "reference"]], "left")
    at_level = (costs["reference"] * costs["kw"]).where(costs["fails"].notna())
    costs = costs.assign(as_bid=costs["cost"], mitigated=np.fmin(costs["cost"], at_level))
    daily = costs.groupby(["resource_id", "day"])[["as_bid", "mitigated"]].sum()
    revenue = ((hours["kw"] - hours["base_kw"]) * hours["lbmp"]).groupby([hours["resource_id"], hours["day"]])
    return rounded(
        daily.sub(revenue.sum(), axis=0).dropna().clip(lower=0).astype("int64"), 1000
    ).reset_index()


def postings_of(daily: Frame, resources: Frame) -> Frame:
    party = daily["resource_id"].map(resources["market_party"])
    in_area = daily["resource_id"].map(resources["constrained_area"]).notna()
    totals = daily.groupby([party, in_area, "day"])[["as_bid", "mitigated"]].transform("sum")
    has_impact = 100 * totals["as_bid"] > totals["mitigated"] * np.where(in_area, 150, 300)
    return daily[has_impact & (daily["as_bid"] > daily["mitigated"])]


def exports_of(levels: Frame, conduct: Frame, postings: Frame) -> dict[str, Frame]:
    is_energy = levels["block"] != MIN_GEN
    hours = conduct["hour"].dt.tz_localize(EASTERN).astype("category")
    return {
        "reference-levels": levels[["day", *UNIT]].assign(
            component=np.where(is_energy, "energy", "min_gen"),
            from_mw=(levels["block"] * BLOCK_KW // 1000).astype("Int64").where(is_energy),
            reference=levels["reference"] / 100,
            method=levels["method"],
        ),
        "conduct": conduct[["day", *UNIT]].assign(
            hour_beginning=hours.cat.rename_categories(pd.Timestamp.isoformat),
            component=np.where(conduct["is_min_gen"], "min_gen", "energy"),
        ),
        "postings": postings[["day", "resource_id"]].assign(
            market_day=postings["day"],
            guarantee_as_bid=postings["as_bid"] / 100,
            guarantee_mitigated=postings["mitigated"] / 100,
            adjustment=(postings["as_bid"] - postings["mitigated"]) / 100,
        ),
    }


def screen(folder: Path, days: pd.DatetimeIndex) -> dict[str, Frame]:
    resources = read_resources(folder)
    fuel = read_fuel(folder, resources, pd.date_range(days[0] - 90 * DAY, days[-1]))
    schedules = read_schedules(folder, resources).join(fuel, on=["day", "resource_id"])
    bids = read_bids(folder).merge(schedules[[*UNIT_HOUR, "kw", "commitment"]], "left")
    bids = bids.join(fuel, on=["day", "resource_id"])
    bids["margin"] = area_margins(folder, bids, resources)
    offers = offers_of(bids, resources)

    accepted = accepted_offers(offers, bids)
    counts = (schedules["kw"] > 0) & ~schedules["commitment"].isin(["sre", "oom", "carry_over"])
    ran = schedules[counts & (schedules["lbmp"] >= LOWEST_PRICE)]
    ran = ran[[*UNIT, "day", "fuel"]].assign(price=ran["lbmp"].astype("int64"))
    position, nth = numbered(resources["blocks"] + 1)
    every_level = Frame({"resource_id": resources.index[position], "block": nth + MIN_GEN}).merge(
        Frame({"market": MARKETS.categories}, dtype=MARKETS), "cross"
    )

    each_level, each_failure = [], []
    offers_on = offers.groupby(bids["day"].to_numpy()[offers["bid"]])
    for day in days:
        levels = levels_from(adjusted(accepted, day, fuel), adjusted(ran, day, fuel), every_level)
        each_failure.append(failing(offers_on.get_group(day), bids, levels))
        each_level.append(levels.assign(day=day))
    levels, failed = (pd.concat(frames, ignore_index=True) for frames in (each_level, each_failure))
    daily = guarantees(extra_hours(schedules[schedules["day"].isin(days)], bids), failed, levels)
    return exports_of(levels, failed.join(bids[[*UNIT_HOUR, "day"]], on="bid"), postings_of(daily, resources))


def main(folder: str, first: str, last: str, output: str) -> None:
    days = pd.date_range(first, last)
    Path(output).mkdir(parents=True, exist_ok=True)
    for kind, rows in screen(Path(folder), days).items():
        for day in days:
            path = Path(output) / f"{kind}-{day.date()}.csv"
            rows[rows["day"] == day].drop(columns="day").to_csv(path, index=False, float_format="%.2f")


if __name__ == "__main__":
    main(*sys.argv[1:])
