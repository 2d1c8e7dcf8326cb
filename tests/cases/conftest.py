"""What every case type gets is tried on a guarantee consultation."""

import pytest

from tests.consultations.conftest import desk  # noqa: F401


@pytest.fixture
def case(desk):  # noqa: F811
    return desk.request()
