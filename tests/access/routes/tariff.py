from mitigation.rules.calculators import CALCULATORS
from mitigation.tariff.models import Trial
from tests.access.walk import ADMINISTRATOR, ISO, MONITORS, SIGNED_IN, Route, Sample, each, given

parameter, calendar = given("mmu_review_days"), given("business")

ROUTES = {
    "tariff:parameters": Route(SIGNED_IN),
    "tariff:procedures": Route(ADMINISTRATOR),
    "tariff:trial": Route(ADMINISTRATOR | MONITORS, each(Trial)),
    "tariff:parameter": Route(SIGNED_IN, parameter),
    "tariff:change_parameter": Route(ADMINISTRATOR, parameter),
    "tariff:try_parameter": Route(ADMINISTRATOR | ISO, parameter),
    "tariff:confirm_parameter": Route(ADMINISTRATOR, parameter),
    "tariff:calendars": Route(SIGNED_IN),
    "tariff:add_day": Route(ADMINISTRATOR, calendar),
    "tariff:remove_day": Route(ADMINISTRATOR, calendar),
    "tariff:calculators": Route(SIGNED_IN),
    "tariff:calculator": Route(SIGNED_IN, lambda: [Sample((name,)) for name in CALCULATORS]),
    "api:calculators-list": Route(SIGNED_IN),
    "api:calculators-calculate": Route(SIGNED_IN, given("area-threshold")),
    "api:parameters-list": Route(SIGNED_IN),
    "api:parameters-detail": Route(SIGNED_IN, parameter),
    "api:parameters-change": Route(ADMINISTRATOR, parameter),
    "api:parameters-confirm": Route(ADMINISTRATOR, parameter),
    "api:parameters-try": Route(ADMINISTRATOR | ISO, parameter),
    "api:parameter-trials-list": Route(ADMINISTRATOR | MONITORS),
    "api:parameter-trials-detail": Route(ADMINISTRATOR | MONITORS, each(Trial)),
    "api:parameter-trials-findings": Route(MONITORS, each(Trial)),
    "api:calendars-detail": Route(SIGNED_IN, calendar),
    "api:calendars-change": Route(ADMINISTRATOR, calendar),
    "api:calendars-preview": Route(ADMINISTRATOR, calendar),
}
