import pytest

from tests.markets import ALDER, BIRCH, DAY, SmallMarket, at


@pytest.fixture(autouse=True)
def _two_days_after(db, clock):
    pass


@pytest.fixture
def fleet():
    """Alder's A has a bus price and A2 has none. Birch is its Affiliate. Nothing is screened."""
    files = SmallMarket().prices(DAY, lbmp=50)
    files.plant("A", ALDER, ptid=777, affiliate_group="Trees").plant("A2", ALDER, affiliate_group="Trees")
    files.plant("B", BIRCH, affiliate_group="Trees").plant("C", "Cedar (fictional)")
    files.add_price("RT", 777, at(8), 80)
    files.import_all()
