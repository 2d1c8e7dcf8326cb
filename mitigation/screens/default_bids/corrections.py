"""Settling a market day whose default bid proved wrong (23.4.2.2.3).

The correct default bid is whatever the day's latest screen gives, once the levels have been put right.
"""

from dataclasses import asdict
from datetime import date, datetime
from typing import Any

import polars as pl
from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases.services.steps import lock_parties
from mitigation.rules import default_bids, wording
from mitigation.rules.bids import hours_in_words
from mitigation.rules.errors import Refusal
from mitigation.rules.frames import RESOURCE_HOUR
from mitigation.rules.locations import with_lbmp
from mitigation.rules.prices import SECONDS_PER_HOUR
from mitigation.rules.terms import Component
from mitigation.rules.trace import TraceStep
from mitigation.screens.default_bids.levels import levels_of
from mitigation.screens.default_bids.services import tell_party
from mitigation.screens.engine.economic_withholding import every_test
from mitigation.screens.inputs import Inputs
from mitigation.screens.models import Correction, DefaultBid, Run
from mitigation.screens.services.postings import changed_since
from mitigation.screens.services.runs import latest_run
from mitigation.screens.services.safeguards import excused_bids

SECTION = "23.4.2.2.3"


@transaction.atomic
def correct(default_bid: DefaultBid, day: date, reason: str, by: User) -> Correction:
    """A later correction of the same day takes the place of an earlier one."""
    lock_parties([default_bid.party_id])
    hours = default_bid.hours_on(day)
    if not hours:
        raise Refusal(f"The default bid did not apply on {wording.day(day)}.")
    run = latest_run(day)
    if changed := changed_since(run):
        raise Refusal(f"Screen {wording.day(day)} again first. Changed since: {wording.series(changed)}.")
    if earlier := default_bid.corrections.filter(run=run).first():
        return earlier
    if default_bid.is_automated and _levels(default_bid, run) == _levels(
        default_bid, default_bid.finding.run
    ):
        raise Refusal(
            "The latest screen has the same reference levels. Put them right, then screen the day again."
        )

    is_paid = default_bid.is_automated and default_bid.component == Component.ENERGY
    outcome, steps = (_payment if is_paid else _restoration)(default_bid, run, hours)
    trace = [asdict(TraceStep(SECTION, text)) for text in steps]
    tell_party(default_bid, "Default bid corrected", f"The settlement for {wording.day(day)} is corrected.")
    return default_bid.corrections.create(
        party=default_bid.party, run=run, trace=trace, reason=reason, made_by=by, **outcome
    )


def _levels(default_bid: DefaultBid, run: Run) -> list[int | None]:
    return levels_of(default_bid, run)["reference"].to_list()


def _own(default_bid: DefaultBid, rows: pl.DataFrame, hours: list[datetime]) -> pl.DataFrame:
    return rows.filter(
        pl.col("hour").is_in(hours), resource_id=default_bid.resource_id, market=default_bid.market
    )


def _payment(default_bid: DefaultBid, run: Run, hours: list[datetime]) -> tuple[dict[str, Any], list[str]]:
    inputs, money = Inputs.from_manifest(run.market_day, run.manifest), wording.money
    if default_bid.market not in inputs.schedules["market"]:
        raise Refusal(f"No schedules are held for that market on {wording.day(run.market_day)}.")
    schedules = inputs.schedules.select(*RESOURCE_HOUR, floor_kw=0, ceiling_kw="scheduled_kw")
    bids = _own(default_bid, inputs.bids, hours).join(schedules, on=RESOURCE_HOUR)
    replaced = bids.select(*RESOURCE_HOUR, component=pl.lit(Component.ENERGY.value))
    wrong, right = (
        default_bids.energy_segments(bids, replaced, each.table("levels"), inputs.resources, run.parameters)
        for each in (default_bid.finding.run, run)
    )
    mitigated = right.join(
        wrong.filter(pl.col("default") < pl.col("price")), on=[*RESOURCE_HOUR, "low_kw"], how="semi"
    )
    priced = with_lbmp(mitigated.lazy(), inputs.resources, inputs.prices).collect()
    if unpriced := priced.filter(pl.col("lbmp").is_null())["hour"].to_list():
        raise Refusal(f"No LBMP is held for the hours beginning {hours_in_words(unpriced)}.")
    intervals = default_bids.with_shortfall(
        priced.group_by("hour", "lbmp", bid="price", correct_default="default")
        .agg(kw=(default_bids.HIGH - default_bids.LOW).sum(), seconds=SECONDS_PER_HOUR)
        .sort("hour", "bid", "correct_default")
    )
    payment = default_bids.additional_payment(intervals)
    steps = [
        f"{wording.hour(row['hour'])}, {default_bids.explain_interval(row)}"
        for row in intervals.iter_rows(named=True)
    ]
    return {"payment": payment}, [*steps, f"The additional payment is {money(payment)}."]


def _restoration(
    default_bid: DefaultBid, run: Run, hours: list[datetime]
) -> tuple[dict[str, Any], list[str]]:
    tested = every_test({name: run.table(name) for name in ("conduct", "other_conduct")})
    own = _own(default_bid, tested, hours).filter(component=default_bid.component)
    verdicts = own.group_by("hour").agg(pl.col("fails").any(ignore_nulls=False)).sort("hour")
    if verdicts.is_empty():
        raise Refusal(f"No bid under this default bid is held for {wording.day(run.market_day)}.")
    if untested := verdicts.filter(pl.col("fails").is_null())["hour"].to_list():
        raise Refusal(f"The latest screen could not test the hours beginning {hours_in_words(untested)}.")
    excused = _own(default_bid, excused_bids(run.market_day), hours).filter(component=default_bid.component)
    passing, failing = (verdicts.filter(fails=fails)["hour"].to_list() for fails in (False, True))
    justified = sorted(set(failing) & set(excused["hour"]))
    restored, corrected = sorted(passing + justified), [hour for hour in failing if hour not in justified]
    sentences = [
        (passing, "the bids pass the conduct test at the correct levels, and are restored as submitted"),
        (justified, "the bids were justified, and stand as submitted"),
        (corrected, "the bids still fail, and are settled at the corrected default bid"),
    ]
    return (
        {"restored": [h.isoformat() for h in restored], "corrected": [h.isoformat() for h in corrected]},
        [f"In the hours beginning {hours_in_words(which)}, {text}." for which, text in sentences if which],
    )
