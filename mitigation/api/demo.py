from mitigation.accounts.models import User
from mitigation.api.models import Token
from mitigation.api.tokens import services


def add_token(user: User) -> None:
    """Its secret is thrown away."""
    services.issue(user, name="Bid validation (fictional)", scope=Token.Scope.MEASURES, days=90)
