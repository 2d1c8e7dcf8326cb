import pytest
from django.test import Client

from mitigation.api.tokens import services


@pytest.fixture
def program_of(db):
    """A client that has a token and no session."""

    def with_token(user, scope="write", days=30):
        token, secret = services.issue(user, name="A program", scope=scope, days=days)
        client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {secret}"})
        client.token = token
        return client

    return with_token
