"""What a worksheet holds: what people entered, the rows, and the result. All of it is stored as JSON."""

from datetime import date, datetime
from decimal import Decimal

from pydantic import BaseModel

from mitigation.rules import wording
from mitigation.rules.fuel_tests import Standard
from mitigation.rules.terms import Term
from mitigation.rules.trace import TraceStep

# A resource's id, a load zone or a transmission facility, with an hour. No hour means the day as a whole.
RowKey = tuple[str, datetime | None]


class Impact(Term):
    PRICE = "price", "The impact on prices"
    PAYMENT = "payment", "The impact on guarantee or margin payments"


class ActualCosts(BaseModel):
    """What one Generator really faced. None means that the figure submitted was accurate."""

    name: str
    fuel_type: str = ""
    # Dollars per MMBtu.
    fuel_price: Decimal | None = None
    opportunity_cost: int | None = None
    # What its level would have held but for the submission.
    earlier_opportunity_cost: int = 0
    # The party showed that it followed Section 4.1.9 of the Services Tariff.
    is_exempt: bool = False


class LoadHour(BaseModel):
    """Purchases above the Allowance Level, and the zone's real-time LBMP in cents."""

    zone: str
    hour: datetime
    kw: int
    lbmp: int


class Override(BaseModel):
    subject: str
    hour: datetime | None
    figures: dict[str, int] = {}
    leaves_out: bool = False
    reason: str
    by: str

    @property
    def key(self) -> RowKey:
        return self.subject, self.hour


class Entered(BaseModel):
    overrides: list[Override] = []
    load_hours: list[LoadHour] = []
    actual_costs: dict[str, ActualCosts] = {}
    tcc_change: int | None = None
    # For uneconomic conduct with both kinds of impact.
    impact_chosen: Impact | None = None
    why_chosen: str = ""
    revocation: str = ""
    # Where the day continues one act of the party's: the first day of that instance.
    began_on: date | None = None


class Row(BaseModel):
    subject: str
    hour: datetime | None
    figures: dict[str, int | None] = {}
    name: str = ""
    # False for an Affiliate's, which the party is told of only in a total.
    is_own: bool = True
    # The figures that rest on our price estimate.
    estimated: list[str] = []
    # What the market data gave, for each figure that was overridden.
    replaced: dict[str, int | None] = {}
    is_left_out: bool = False
    # For the fuel tests.
    area_threshold: int | None = None
    standard: Standard = Standard.GENERAL
    other_block_has_impact: bool = False
    # What it adds before any multiplier, in cents and not rounded. None where it does not count.
    value: Decimal | None = None

    @property
    def key(self) -> RowKey:
        return self.subject, self.hour

    @property
    def label(self) -> str:
        return f"{self.name}, {wording.hour(self.hour) if self.hour else 'the day'}"

    def get(self, figure: str) -> int | None:
        return self.figures.get(figure)

    def __getitem__(self, figure: str) -> int:
        value = self.get(figure)
        assert value is not None, "a formula requires its figures before it reads them"
        return value


class Instance(BaseModel):
    """Earlier conduct on the record. It has a case number, or else the id of its register entry."""

    market_day: date
    # Earlier, for a day that continued one act.
    began_on: date
    party_id: int
    party: str
    case: str = ""
    entry: int | None = None


class Result(BaseModel):
    rows: list[Row] = []
    # Where the figures came from. For the ISO and the MMU.
    notes: list[str] = []
    # What stands in the way of an amount.
    problems: list[str] = []
    # Totals only, so that the party may read it.
    trace: list[TraceStep] = []
    amount: int | None = None
    multiplier: Decimal | None = None
    instances: list[Instance] = []
    # Where the day continues one act: the act's first day.
    began_on: date | None = None
    rests_on_estimate: bool = False
