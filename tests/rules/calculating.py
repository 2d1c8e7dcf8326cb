"""A calculator at the first parameters, with no holidays."""

from mitigation.rules.calculators import CALCULATORS, InForce
from mitigation.rules.calendars import Calendar
from mitigation.rules.parameters import Parameters


def answer(rule, **given):
    calculator = CALCULATORS[rule]
    return calculator.calculate(calculator.input_type(**given), InForce(Parameters(), Calendar.of([])))


def result(rule, **given):
    return answer(rule, **given).result
