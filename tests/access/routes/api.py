from mitigation.api.models import Token
from tests.access.walk import SIGNED_IN, Route, each

ROUTES = {
    "tokens:list": Route(SIGNED_IN),
    "tokens:add": Route(SIGNED_IN),
    "tokens:revoke": Route(SIGNED_IN, each(Token)),
    "api_reference": Route(SIGNED_IN),
    "api_schema": Route(SIGNED_IN),
    "api:tokens-list": Route(SIGNED_IN),
    "api:tokens-detail": Route(SIGNED_IN, each(Token), may_refuse=True),
}
