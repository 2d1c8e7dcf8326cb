"""The tariff's fixed vocabulary."""

from enum import StrEnum


class Term(StrEnum):
    """A stored code that carries the words shown for it."""

    label: str

    def __new__(cls, code: str, label: str = "") -> "Term":
        term = str.__new__(cls, code)
        term._value_ = code
        term.label = label
        return term

    @classmethod
    def choices(cls) -> list[tuple[str, str]]:
        return [(term.value, term.label) for term in cls]


class Market(Term):
    DA = "DA", "Day-Ahead"
    RT = "RT", "Real-Time"


class Component(Term):
    ENERGY = "energy", "Energy"
    MIN_GEN = "min_gen", "Minimum generation"
    WITHDRAWAL = "withdrawal", "Withdrawal"
    HOURLY_SPREAD = "hourly_spread", "Price spread in an hour"
    DAILY_SPREAD = "daily_spread", "Price spread over the day"
    START_UP = "start_up", "Start-up"
    SPIN_10 = "spin_10", "10-minute spinning reserve"
    NON_SYNC_10 = "non_sync_10", "10-minute non-synchronized reserve"
    SPIN_30 = "spin_30", "30-minute spinning reserve"
    NON_SYNC_30 = "non_sync_30", "30-minute non-synchronized reserve"
    REGULATION = "regulation", "Regulation capacity"
    REGULATION_MOVEMENT = "regulation_movement", "Regulation movement"
    START_UP_TIME = "start_up_time", "Start-up time"
    MIN_RUN_TIME = "min_run_time", "Minimum run time"
    MIN_DOWN_TIME = "min_down_time", "Minimum down time"
    MIN_GEN_MW = "min_gen_mw", "Minimum operating level"
    RAMP_RATE = "ramp_rate", "Ramp rate"
    MAX_STOPS = "max_stops", "Maximum stops"


class Commitment(Term):
    ECONOMIC = "economic", "Economic"
    SELF = "self", "Self-committed"
    SRE = "sre", "SRE"
    OOM = "oom", "Out-of-Merit"
    RELIABILITY = "reliability", "Reliability"
    CARRY_OVER = "carry_over", "Finishing a minimum run"


class Method(Term):
    BID = "bid", "Bid-based"
    LBMP = "lbmp", "LBMP-based"
    CONSULTATION = "consultation", "Revised in consultation"
    OVERRIDING = "overriding", "Overriding level"
    COST = "cost", "Cost-based"
    ESTIMATE = "estimate", "ISO estimate"
    SIMILAR = "similar", "Similar facilities"
    NEW_CAPACITY = "new_capacity", "New Capacity"
    CAP = "cap", "Tariff cap"


IN_CITY = "In-City"

# NYISO's name and PTID for load zones A to K.
LOAD_ZONES = {
    "WEST": 61752,
    "GENESE": 61753,
    "CENTRL": 61754,
    "NORTH": 61755,
    "MHK VL": 61756,
    "CAPITL": 61757,
    "HUD VL": 61758,
    "MILLWD": 61759,
    "DUNWOD": 61760,
    "N.Y.C.": 61761,
    "LONGIL": 61762,
}
EXTERNAL_PROXIES = {"H Q": 61844, "NPX": 61845, "O H": 61846, "PJM": 61847}
ZONE_PTIDS = LOAD_ZONES | EXTERNAL_PROXIES
