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
