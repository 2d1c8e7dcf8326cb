import pytest

from mitigation.market.effects import affected_by
from tests.capacity_audits.withholding import FLEET, everything, load, penalised, supply

pytestmark = pytest.mark.usefixtures("db", "clock")


def test_corrected_auction_data_names_the_audit_and_penalty_of_its_month(analyst):
    load(FLEET, *everything("2026-01", "2025-12"))
    penalty = penalised(analyst)
    assert not affected_by(load(supply("2025-12", city=8300)), analyst)
    affected = affected_by(load(supply("2026-01", city=8300)), analyst)
    assert {each.url for each in affected} == {penalty.get_absolute_url(), penalty.audit.get_absolute_url()}
