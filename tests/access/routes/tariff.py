from tests.access.walk import SIGNED_IN, Route, given

ROUTES = {
    "api:calculator-list": Route(SIGNED_IN),
    "api:calculator-calculate": Route(SIGNED_IN, given("area-threshold")),
}
