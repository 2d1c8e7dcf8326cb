from tests.access.walk import SIGNED_IN, Route

ROUTES = {
    "registers:index": Route(SIGNED_IN),
}
