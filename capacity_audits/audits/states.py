"""An audit's states before analysis, and those in which it ends without a finding."""

from mitigation.cases.states import DECIDED, OPEN, WITHDRAWN
from mitigation.cases.workflow import Actor, State

SCREENING = State(
    "screening",
    "To be screened",
    "Under review by the ISO",
    Actor.ANALYST,
    "Record whether this could affect prices in a Mitigated Capacity Zone.",
    waits_for_data=True,
)
DEFERRED = State(
    "deferred",
    "Deferred",
    "Deferred",
    Actor.PARTY,
    "Send the data that Exceptional Circumstances delayed with “Add evidence”. The ISO is told, and the audit "
    "stays deferred until it records the data’s arrival on the Forced Outage.",
)
EXEMPT = State("exempt", "Exempt", "Exempt")
NOT_AUDITED = State("not_audited", "No audit needed", "No audit needed")
DROPPED = State("dropped", "Dropped", "Dropped")

UNDER_WAY = (SCREENING, *OPEN)
UNDECIDED = (DEFERRED, *UNDER_WAY)
SET_ASIDE = (EXEMPT, NOT_AUDITED, DROPPED)
CLOSED = (DECIDED, WITHDRAWN, *SET_ASIDE)
