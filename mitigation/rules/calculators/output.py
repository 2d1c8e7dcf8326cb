"""The tests of a Market Party's MW in one hour."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import Annotated, Any, TypeVar

import polars as pl
from pydantic import AfterValidator, ConfigDict, Field, model_validator

from mitigation.rules import dispatch_deviation, physical_withholding
from mitigation.rules.calculators.base import Answer, InForce, Input, Shown, calculator
from mitigation.rules.calculators.figures import Quantity, SignedQuantity, parts_needed
from mitigation.rules.dispatch_deviation import Direction
from mitigation.rules.fleet_traces import compared
from mitigation.rules.fleets import FleetTest
from mitigation.rules.trace import TraceStep
from mitigation.rules.units import KW_PER_MW, whole

CONSTRAINED = "In a Constrained Area with a Shadow Price above zero"
IN_TRACES = ["kw", "threshold", "capability_kw", "response_kw_per_min"]
RESULTS = {
    "failing": Shown("Generators over their threshold"),
    "party_fails": Shown("The party's total is over"),
}


class Generator(Input):
    model_config = ConfigDict(coerce_numbers_to_str=True, str_strip_whitespace=True)

    id: str = Field(min_length=1, max_length=50, title="Generator")


G = TypeVar("G", bound=Generator)


def _named_once(generators: list[G]) -> list[G]:
    names = [generator.id for generator in generators]
    if repeated := next((name for name in names if names.count(name) > 1), None):
        raise ValueError(f"{repeated} is listed twice")
    return generators


class Withholding(Generator):
    capability_mw: Quantity = Field(title="Capability (MW)")
    withheld_mw: Quantity = Field(title="Withheld (MW)")

    @model_validator(mode="after")
    def within_capability(self) -> "Withholding":
        if self.withheld_mw > self.capability_mw:
            raise ValueError("withheld_mw cannot be more than capability_mw")
        return self


class PhysicalWithholdingInput(Input):
    generators: Annotated[list[Withholding], AfterValidator(_named_once)] = Field(
        min_length=1, max_length=1000, title="Every generator of the Market Party and its Affiliates"
    )
    constrained: bool = Field(False, title=CONSTRAINED)


class Output(Generator):
    expected_mw: SignedQuantity = Field(title="Dispatched (MW)")
    actual_mw: SignedQuantity = Field(title="Actual output (MW)")
    response_rate: Quantity = Field(title="Response rate (MW a minute)")


class DispatchDeviationInput(Input):
    direction: Direction = Field(title="Direction")
    generators: Annotated[list[Output], AfterValidator(_named_once)] = Field(
        min_length=1, max_length=1000, title="Generators of the Market Party and its Affiliates"
    )
    constrained: bool = Field(False, title=CONSTRAINED)


def _one_hour(generators: Sequence[Generator], constrained: bool, **columns: str) -> tuple[pl.DataFrame, int]:
    """One fleet in one area, and the parts of a kW that it is counted in. Each of `columns` names its field."""
    kw = {name: [getattr(each, field) * KW_PER_MW for each in generators] for name, field in columns.items()}
    per_kw = parts_needed(chain(*kw.values()))
    parts = {name: [int(amount * per_kw) for amount in amounts] for name, amounts in kw.items()}
    alike = dict.fromkeys(["fleet", "market", "hour", "area"], pl.lit(""))
    hour = pl.DataFrame({"resource_id": [each.id for each in generators], **parts})
    return hour.with_columns(constrained=constrained, **alike), per_kw


def _answer(test: FleetTest, per_kw: int, section: str, what: str, describe: Callable[..., str]) -> Answer:
    def step(who: str, row: dict[str, Any], *, of_party: bool) -> TraceStep:
        row = row | {name: Decimal(row[name]) / per_kw for name in IN_TRACES if row.get(name)}
        return compared(section, who, what, row, describe(row, of_party=of_party))

    total = test.totals.sort("constrained").row(-1, named=True)
    trace = [step(row["resource_id"], row, of_party=False) for row in test.generators.iter_rows(named=True)]
    return Answer(
        {"failing": test.generators.filter("fails")["resource_id"].to_list(), "party_fails": total["fails"]},
        [*trace, step("All together", total, of_party=True)],
    )


@calculator(
    "physical-withholding",
    "Physical withholding",
    example={
        "generators": [
            {"id": "Unit 1", "capability_mw": "250", "withheld_mw": "30"},
            {"id": "Unit 2", "capability_mw": "500", "withheld_mw": "20"},
        ]
    },
    results=RESULTS,
)
def withholding(given: PhysicalWithholdingInput, in_force: InForce) -> Answer:
    """Whether the MW withheld in an hour exceed the thresholds for a generator, or for a party and its Affiliates."""
    hours, per_kw = _one_hour(
        given.generators,
        given.constrained,
        capability_kw="capability_mw",
        kw="withheld_mw",
        most_kw="withheld_mw",
    )
    describe = partial(physical_withholding.describe_threshold, parameters=in_force.parameters)
    test = physical_withholding.conduct(hours, in_force.parameters, per_kw)
    return _answer(test, per_kw, physical_withholding.SECTION, "withheld", describe)


@calculator(
    "dispatch-deviation",
    "Output against dispatch",
    example={
        "direction": "under",
        "generators": [{"id": "Unit 1", "expected_mw": "180", "actual_mw": "110", "response_rate": "4"}],
    },
    results=RESULTS,
)
def deviation(given: DispatchDeviationInput, in_force: InForce) -> Answer:
    """Whether real-time output is too far from dispatch. This tests the size alone: output above dispatch
    must also add to congestion."""
    direction, parameters = given.direction, in_force.parameters
    hours, per_kw = _one_hour(
        given.generators,
        given.constrained,
        scheduled_kw="expected_mw",
        actual_kw="actual_mw",
        response_kw_per_min="response_rate",
    )
    hours = hours.with_columns(capability_kw=whole(None), excused_kw=whole(0), congests=True)
    rule = (
        dispatch_deviation.under_generation
        if direction is Direction.UNDER
        else dispatch_deviation.over_generation
    )
    describe = partial(dispatch_deviation.describe_threshold, direction, parameters=parameters)
    return _answer(
        rule(hours, parameters, per_kw),
        per_kw,
        dispatch_deviation.SECTIONS[direction],
        direction.label.lower(),
        describe,
    )
