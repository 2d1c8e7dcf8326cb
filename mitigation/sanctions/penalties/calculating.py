"""Filling a worksheet and working out its penalty."""

from decimal import Decimal

from django.db import transaction

from mitigation.accounts.models import User
from mitigation.cases.services.steps import lock_parties
from mitigation.jobs.services import enqueue
from mitigation.rules.errors import Refusal
from mitigation.rules.parameters import Parameters
from mitigation.sanctions.models.penalties import Calculation, PenaltyCase, Worksheet
from mitigation.sanctions.penalties import filling, instances
from mitigation.sanctions.penalties.filling.day import MarketDay
from mitigation.sanctions.penalties.pricing import FORMULAS, Sheet
from mitigation.sanctions.penalties.worksheet import Entered, Result, Row
from mitigation.tariff.services import parameters_on

CALCULATE = "sanctions.calculate_penalty"


def add_version(case: PenaltyCase, entered: Entered, by: User) -> Worksheet:
    version = case.worksheets.count() + 1
    return case.worksheets.create(version=version, content=entered.model_dump(mode="json"), author=by)


def ask_for_calculation(case: PenaltyCase, entered: Entered, by: User) -> Worksheet:
    """The caller holds the party's lock."""
    worksheet = add_version(case, entered, by)
    enqueue(CALCULATE, f"Calculate the penalty in {case}", by=by, worksheet_id=worksheet.pk)
    return worksheet


def calculate(worksheet: Worksheet) -> Calculation:
    """Safe to repeat. No lock is held while the figures are worked out."""
    case = worksheet.case
    parameters = parameters_on(case.market_day)
    result = work_out(case, worksheet.entered, parameters)
    with transaction.atomic():
        lock_parties([case.party_id])
        return Calculation.objects.filter(worksheet=worksheet).first() or keep(worksheet, result, parameters)


def keep(worksheet: Worksheet, result: Result, parameters: Parameters) -> Calculation:
    return Calculation.objects.create(
        worksheet=worksheet,
        amount=result.amount,
        content=result.model_dump(mode="json"),
        parameters=parameters.model_dump(mode="json"),
    )


def work_out(case: PenaltyCase, entered: Entered, parameters: Parameters) -> Result:
    """From the market data and the record of instances as they are now."""
    day = MarketDay(case)
    try:
        rows = filling.fill(day, entered)
    except Refusal as refusal:
        return Result(problems=[str(refusal)])
    return priced(case, rows, day.notes, entered, parameters)


def priced(
    case: PenaltyCase, rows: list[Row], notes: list[str], entered: Entered, parameters: Parameters
) -> Result:
    rows = [row.model_copy(update={"value": None}) for row in rows]
    record = instances.record_for(case, entered, parameters)
    factor, steps = (record.multiplier.factor, record.multiplier.trace) if record.multiplier else (None, [])
    result = Result(
        rows=rows, notes=notes, multiplier=factor, instances=record.counted, began_on=record.began_on
    )
    sheet = Sheet(case.formula, result.rows, entered, factor or Decimal(1), case.side, parameters)
    try:
        penalty = FORMULAS[case.formula](sheet)
    except Refusal as refusal:
        result.problems = [str(refusal)]
    else:
        result.amount, result.trace = penalty.amount, [*steps, *penalty.trace]
        result.rests_on_estimate = sheet.rests_on_estimate
    return result
