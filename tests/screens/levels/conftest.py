import pytest

from mitigation.registers import services
from mitigation.registers.registry import REGISTERS
from tests.markets import DAY


@pytest.fixture
def form_for(analyst):
    def form(slug, by=analyst, **typed):
        usual = {
            "resource": "A",
            "first_day": DAY,
            "agreed_on": "2026-02-20",
            "reason": "The analyst's reason.",
        }
        return REGISTERS[slug].form(usual | typed, user=by)

    return form


@pytest.fixture
def enter(form_for):
    def entered(slug, **typed):
        form = form_for(slug, **typed)
        assert form.is_valid(), form.errors
        return services.enter(form)

    return entered
