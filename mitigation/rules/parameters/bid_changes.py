from pydantic import BaseModel

from mitigation.rules.parameters.declaring import (
    Basis,
    BusinessDays,
    Days,
    Dollars,
    Percent,
    PerMwh,
    Years,
    parameter,
)


class BidChangeParameters(BaseModel):
    raised_bid_percent: Percent = parameter(300, "23.4.7.2.1", "Raised real-time bids: increase")
    raised_bid_dollars: PerMwh = parameter(100, "23.4.7.2.1", "Raised real-time bids: margin")
    lowered_bid_percent: Percent = parameter(300, "23.4.7.2.2", "Lowered bids to withdraw: decrease")
    lowered_bid_dollars: PerMwh = parameter(100, "23.4.7.2.2", "Lowered bids to withdraw: margin")
    lowered_bid_near_zero: PerMwh = parameter(25, "23.4.7.2.2", "Lowered bids to withdraw: a level near zero")
    lowered_bid_near_zero_dollars: PerMwh = parameter(
        75, "23.4.7.2.2", "Lowered bids to withdraw: margin near zero"
    )
    virtual_penalty_dollars: Dollars = parameter(
        1000, "23.4.7.2", "Real-time bid changes: the virtual market penalty must exceed"
    )
    justification_days: BusinessDays = parameter(
        10, "23.4.7.2", "Real-time bid changes: time to justify a level", Basis.PROCEDURE
    )
    revocation_start_days: BusinessDays = parameter(2, "23.4.7.3.1.1", "Revocations: start after the notice")
    revocation_first_days: Days = parameter(90, "23.4.7.3.1.1", "Revocations: the first")
    revocation_repeat_days: Days = parameter(180, "23.4.7.3.1.2", "Revocations: each later one")
    revocation_reset_years: Years = parameter(
        1, "23.4.7.3.1.3", "Revocations: eligibility after which the next counts as the first"
    )
