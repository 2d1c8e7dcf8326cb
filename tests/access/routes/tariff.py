from mitigation.rules.calculators import CALCULATORS
from mitigation.screens.models import Replay, Run
from mitigation.tariff.models import Trial
from tests.access.walk import ADMINISTRATOR, ISO, MONITORS, SIGNED_IN, Route, Sample, each, given

parameter, calendar = given("mmu_review_days"), given("business")

ROUTES = {
    "tariff:parameters": Route(SIGNED_IN),
    "tariff:parameter": Route(SIGNED_IN, parameter),
    "tariff:change": Route(ADMINISTRATOR, parameter),
    "tariff:confirm": Route(ADMINISTRATOR, parameter),
    "tariff:try": Route(ADMINISTRATOR | ISO, parameter),
    "tariff:trial": Route(ADMINISTRATOR | MONITORS, each(Trial)),
    "tariff:calendars": Route(SIGNED_IN),
    "tariff:add_day": Route(ADMINISTRATOR, calendar),
    "tariff:remove_day": Route(ADMINISTRATOR, calendar),
    "tariff:calculators": Route(SIGNED_IN),
    "tariff:calculator": Route(SIGNED_IN, lambda: [Sample((name,)) for name in CALCULATORS]),
    "screens:inputs": Route(MONITORS, each(Run, per=lambda run: run.replays.exists())),
    "screens:replay": Route(MONITORS, each(Run)),
    "api:calculator-list": Route(SIGNED_IN),
    "api:calculator-calculate": Route(SIGNED_IN, given("area-threshold")),
    "api:parameter-list": Route(SIGNED_IN),
    "api:parameter-detail": Route(SIGNED_IN, parameter),
    "api:parameter-change": Route(ADMINISTRATOR, parameter),
    "api:parameter-confirm": Route(ADMINISTRATOR, parameter),
    "api:parameter-try": Route(ADMINISTRATOR | ISO, parameter),
    "api:trial-list": Route(ADMINISTRATOR | MONITORS),
    "api:trial-detail": Route(ADMINISTRATOR | MONITORS, each(Trial)),
    "api:trial-findings": Route(MONITORS, each(Trial)),
    "api:calendar-detail": Route(SIGNED_IN, calendar),
    "api:calendar-preview": Route(ADMINISTRATOR, calendar),
    "api:calendar-change": Route(ADMINISTRATOR, calendar),
    "api:replay-list": Route(MONITORS),
    "api:replay-detail": Route(MONITORS, each(Replay)),
}
