"""What a day lacks, and what follows from that."""

import polars as pl

from mitigation.market.models import DataKind
from mitigation.rules import wording
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import hours_of
from mitigation.rules.terms import Market
from mitigation.screens.engine.stage import Lack, Staged, Tables
from mitigation.screens.inputs import Inputs

UNKNOWN_RESOURCE = "Not in the resource list"


def require_screenable(inputs: Inputs) -> None:
    held = {
        "a resource list": inputs.resources,
        "bids": inputs.bids,
        "schedules": inputs.schedules,
        "prices": inputs.prices,
    }
    if inputs.resources.is_empty() or inputs.bids.is_empty():
        missing = [name for name, frame in held.items() if frame.is_empty()]
        raise Refusal(f"{wording.day(inputs.day)} cannot be screened: it lacks {wording.series(missing)}.")


def stage(inputs: Inputs, tables: Tables) -> Staged:
    unknown = [
        frame.join(inputs.resources, on="resource_id", how="anti").select(
            "resource_id", "market", "hour", reason=pl.lit(UNKNOWN_RESOURCE), test=pl.lit("All")
        )
        for frame in (inputs.bids, inputs.schedules)
    ]
    return Staged(not_tested=unknown, lacks=_lacks(inputs))


def _lacks(inputs: Inputs) -> list[Lack]:
    no_guarantee = "The real-time guarantee test could not be run."
    found = []
    if Market.DA not in inputs.bids["market"]:
        found.append(Lack("day-ahead bids", "Only real-time bids were tested."))
    if Market.RT not in inputs.bids["market"]:
        found.append(Lack("real-time bids", no_guarantee, blocks_posting=True))
    if inputs.schedules.is_empty():
        effect = f"{no_guarantee} In the other tests every resource counts as scheduled at 0 MW."
        found.append(Lack("schedules", effect, blocks_posting=True))
    else:
        found += [
            Lack(
                f"{market.label.lower()} schedules",
                "Every resource counts as scheduled at 0 MW in that market.",
            )
            for market in Market
            if market not in inputs.schedules["market"]
        ]
    if Market.DA not in inputs.prices["market"]:
        found.append(
            Lack("day-ahead prices", "The day adds nothing to later LBMP-based levels in that market.")
        )
    if inputs.constraints.is_empty() and inputs.resources["area"].is_not_null().any():
        found.append(Lack("constraint records", "No Constrained Area was taken to have a Shadow Price."))
    return found + _real_time_prices(inputs) + _history(inputs)


def _real_time_prices(inputs: Inputs) -> list[Lack]:
    hours = len(hours_of(inputs.day))
    missing = hours - inputs.prices.filter(market=Market.RT.value)["hour"].n_unique()
    if not missing:
        return []
    data = "real-time prices" + ("" if missing == hours else f" for {wording.count(missing, 'hour')}")
    return [Lack(data, "A guarantee that needs them could not be tested.", blocks_posting=True)]


def _history(inputs: Inputs) -> list[Lack]:
    window = inputs.parameters.reference_window_days
    held = sum(file.kind == DataKind.SCHEDULES and file.market_day < inputs.day for file in inputs.day_files)
    if held == window:
        return []
    return [
        Lack(
            f"schedules for {window - held} of the {window} days before it",
            f"Reference levels rest on {wording.count(held, 'day')}.",
        )
    ]
