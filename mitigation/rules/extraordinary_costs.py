"""Extraordinary costs of an Out-of-Merit or SRE commitment, as reference levels (23.3.3.3.2)."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

import polars as pl

from mitigation.rules import wording
from mitigation.rules.guarantees import EXTRA_KW
from mitigation.rules.terms import Commitment, Component, Term
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW

SECTION, TAKE_BACK_SECTION = "23.3.3.3.2.2", "23.3.3.3.2.3"
_IS_COMMITTED = pl.col("commitment").is_in([Commitment.OOM.value, Commitment.SRE.value]) & (EXTRA_KW > 0)


class CostCategory(Term):
    """In the order of 23.3.3.3.2.1.1 to .5."""

    FUEL_PRICE = "fuel_price", "Fuel bought above the index price"
    FUEL_TYPE = "fuel_type", "A fuel or blend that the levels do not reflect"
    GAS_BALANCING = "gas_balancing", "Gas balancing penalties"
    FLOW_ORDER = "flow_order", "Complying with an operational flow order"
    EMISSIONS = "emissions", "Further emissions allowances"


def commitment_hours(hourly_costs: pl.DataFrame) -> list[datetime]:
    """The hours in which the commitment went beyond the schedule that the Day-Ahead Market posted."""
    return hourly_costs.filter(_IS_COMMITTED)["hour"].sort().to_list()


def energy_to_spread_over(hourly_costs: pl.DataFrame, conduct: pl.DataFrame, mitigated: pl.DataFrame) -> int:
    """In kWh, from one resource's guarantee test.

    A level holds all day, so a higher one is also paid in any other mitigated hour. Those hours count too, as
    does all of a minimum generation block that is paid for, or the levels would return more than the cost.
    """
    min_gen = conduct.filter(component=Component.MIN_GEN.value).select("hour", min_gen_kw="test_kw")
    paid_whole = pl.when((pl.col("base_kw") <= 0) & (EXTRA_KW > 0)).then("min_gen_kw")
    per_mwh = mitigated.filter(pl.col("component") != Component.START_UP.value)
    counted = hourly_costs.filter(_IS_COMMITTED | pl.col("hour").is_in(per_mwh["hour"].implode()))
    kw = counted.join(min_gen, on="hour", how="left").select(pl.max_horizontal(EXTRA_KW, paid_whole))
    return int(kw.to_series().sum())


@dataclass(frozen=True)
class Spread:
    cents: int
    kwh: int

    @property
    def per_mwh(self) -> int:
        """Rounded down, so that the levels never hold more than the cost."""
        return self.cents * KW_PER_MW // self.kwh

    def explain(self, section: str = SECTION) -> TraceStep:
        return TraceStep(
            section,
            f"{wording.money(self.cents)} over the {wording.megawatts(self.kwh)} MWh above the day-ahead schedule, "
            f"in the commitment's hours and any other mitigated hour, is {wording.money(self.per_mwh)} per MWh, "
            "rounded down.",
        )


def last_day_to_take_back(close_out_on: date) -> date:
    """It must come before the Close-Out Settlement, whose time of day is not known."""
    return close_out_on - timedelta(days=1)
