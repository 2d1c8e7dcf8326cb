import pytest


@pytest.fixture(autouse=True)
def _database_and_clock(db, clock):
    """The small market's day is Monday 2 March 2026, and it is now 09:00 on the Wednesday."""
