from pydantic import BaseModel

from mitigation.rules.parameters.declaring import (
    Basis,
    BlockMw,
    Days,
    HourBeginning,
    Hours,
    Minutes,
    Months,
    Mw,
    Percent,
    PerMw,
    PerMwh,
    Share,
    Years,
    parameter,
)


class ScreenParameters(BaseModel):
    withholding_percent: Share = parameter(10, "23.3.1.1.1.1", "Physical withholding: share of a generator")
    withholding_mw: Mw = parameter(100, "23.3.1.1.1.1", "Physical withholding: by a generator")
    withholding_constrained_mw: Mw = parameter(
        50, "23.3.1.1.1.1", "Physical withholding: by a generator, constrained"
    )
    withholding_party_percent: Share = parameter(5, "23.3.1.1.1.1", "Physical withholding: share of a party")
    withholding_party_mw: Mw = parameter(200, "23.3.1.1.1.1", "Physical withholding: by a party")
    withholding_party_constrained_mw: Mw = parameter(
        100, "23.3.1.1.1.1", "Physical withholding: by a party, constrained"
    )
    under_generation_minutes: Minutes = parameter(15, "23.3.1.1.1.2", "Under-generation: response time")
    under_generation_mw: Mw = parameter(100, "23.3.1.1.1.2", "Under-generation: by a generator")
    under_generation_constrained_mw: Mw = parameter(
        50, "23.3.1.1.1.2", "Under-generation: by a generator, constrained"
    )
    under_generation_party_mw: Mw = parameter(200, "23.3.1.1.1.2", "Under-generation: by a party")
    under_generation_party_constrained_mw: Mw = parameter(
        100, "23.3.1.1.1.2", "Under-generation: by a party, constrained"
    )

    energy_increase_percent: Percent = parameter(
        300, "23.3.1.2.1.1", "Energy and minimum generation: increase"
    )
    energy_increase_dollars: PerMwh = parameter(100, "23.3.1.2.1.1", "Energy and minimum generation: margin")
    energy_exempt_below: PerMwh = parameter(25, "23.3.1.2.1.1", "Energy and minimum generation: exempt below")
    ancillary_increase_percent: Percent = parameter(300, "23.3.1.2.1.2", "Reserves and regulation: increase")
    ancillary_increase_dollars: PerMw = parameter(50, "23.3.1.2.1.2", "Reserves and regulation: margin")
    ancillary_exempt_below: PerMw = parameter(5, "23.3.1.2.1.2", "Reserves and regulation: exempt below")
    start_up_increase_percent: Percent = parameter(200, "23.3.1.2.1.3", "Start-up: increase")
    start_up_constrained_percent: Percent = parameter(
        50, "23.3.1.2.2.4", "Start-up: increase when constrained"
    )
    time_increase_hours: Hours = parameter(3, "23.3.1.2.1.4", "Time-based parameters: increase in one")
    time_total_hours: Hours = parameter(6, "23.3.1.2.1.4", "Time-based parameters: increase in total")
    minimum_increase_percent: Percent = parameter(100, "23.3.1.2.1.5", "Minimum-value parameters: increase")
    maximum_decrease_percent: Share = parameter(50, "23.3.1.2.1.5", "Maximum-value parameters: decrease")
    withdrawal_increase_percent: Percent = parameter(
        300, "23.3.1.2.1.1", "Bids to withdraw and price spreads: increase", Basis.PROVISIONAL
    )
    withdrawal_increase_dollars: PerMwh = parameter(
        100, "23.3.1.2.1.1", "Bids to withdraw and price spreads: margin", Basis.PROVISIONAL
    )
    withdrawal_near_zero: PerMwh = parameter(
        25, "23.3.1.2.1.1", "Bids to withdraw and price spreads: a level near zero", Basis.PROVISIONAL
    )
    withdrawal_near_zero_dollars: PerMwh = parameter(
        75, "23.3.1.2.1.1", "Bids to withdraw and price spreads: margin near zero", Basis.PROVISIONAL
    )
    area_threshold_percent: Percent = parameter(2, "23.3.1.2.2.1", "Constrained Area formula: share of price")
    area_prices_held_percent: Share = parameter(
        100, "23.3.1.2.2.1", "Constrained Area formula: share of the year's prices needed", Basis.PROCEDURE
    )

    uneconomic_production_percent: Share = parameter(
        20, "23.3.1.3.1.1", "Uneconomic production: LBMP below this share of the level"
    )
    uneconomic_withdrawal_percent: Percent = parameter(
        300, "23.3.1.3", "Uneconomic withdrawal: increase", Basis.PROVISIONAL
    )
    uneconomic_withdrawal_dollars: PerMwh = parameter(
        75, "23.3.1.3", "Uneconomic withdrawal: least margin", Basis.PROVISIONAL
    )
    over_generation_minutes: Minutes = parameter(15, "23.3.1.3.1.2", "Over-generation: response time")
    over_generation_mw: Mw = parameter(100, "23.3.1.3.1.2", "Over-generation: by a generator")
    over_generation_party_mw: Mw = parameter(200, "23.3.1.3.1.2", "Over-generation: by a party")

    reference_window_days: Days = parameter(90, "23.3.1.4.1", "Reference levels: days of history")
    reference_first_hour: HourBeginning = parameter(6, "23.3.1.4.1.1", "Bid-based levels: first hour")
    reference_last_hour: HourBeginning = parameter(21, "23.3.1.4.1.1", "Bid-based levels: last hour")
    reference_lowest_bid: PerMwh = parameter(15, "23.3.1.4.1.1", "Bid-based levels: bids excluded below")
    reference_lowest_lbmp: PerMwh = parameter(15, "23.3.1.4.1.2", "LBMP-based levels: prices excluded below")
    reference_lbmp_share: Share = parameter(25, "23.3.1.4.1.2", "LBMP-based levels: lowest-priced share")
    day_ahead_close_hour: HourBeginning = parameter(
        5, "23.3.1.4.1", "The Day-Ahead Market closes, the day before, at", Basis.PROCEDURE
    )
    new_capacity_years: Years = parameter(3, "23.3.1.4.3", "New Capacity: period")
    start_up_warm_hours: Hours = parameter(
        8, "23.3.1.4.4.1", "Start-up levels: down time from which a start is warm", Basis.PROCEDURE
    )
    start_up_cold_hours: Hours = parameter(
        48, "23.3.1.4.4.1", "Start-up levels: down time from which a start is cold", Basis.PROCEDURE
    )
    late_day_days: Days = parameter(7, "23.3.1.4.4.3", "Late-day start-up: days of history")
    late_day_deviation_mw: BlockMw = parameter(5, "23.3.1.4.4.3", "Late-day start-up: primary method within")
    late_day_deviation_percent: Share = parameter(
        10, "23.3.1.4.4.3", "Late-day start-up: primary method within a share"
    )
    non_sync_10_cap: PerMw = parameter(
        "2.52", "23.3.1.4.5", "10-minute non-synchronized reserve: highest level"
    )
    reference_block_mw: BlockMw = parameter(10, "23.3.1.4.1", "Energy levels: block size", Basis.PROCEDURE)
    sufficient_hours: Hours = parameter(
        20, "23.3.1.4.1", "Reference levels: sufficient data", Basis.PROCEDURE
    )

    price_increase_percent: Percent = parameter(200, "23.3.2.1.1", "Price impact: increase")
    price_increase_dollars: PerMwh = parameter(100, "23.3.2.1.1", "Price impact: margin")
    automated_lowest_price: PerMwh = parameter(
        25, "23.3.2.2.4", "Automated procedure: skipped at prices below", Basis.PROCEDURE
    )
    measure_months: Months = parameter(6, "23.4.8", "Mitigation measures: longest duration")
    guarantee_increase_percent: Percent = parameter(200, "23.3.2.1.2", "Guarantee impact: increase")
    guarantee_constrained_percent: Percent = parameter(
        50, "23.3.2.1.2", "Guarantee impact: increase in a Constrained Area"
    )
    guarantee_by_resource: bool = parameter(
        False, "23.3.2.1.2", "Guarantee impact: test each resource alone", Basis.PROCEDURE
    )
    section_205_departure_percent: Percent = parameter(
        50, "23.3.2.3", "Section 205: a bid departs significantly above", Basis.PROCEDURE
    )
    section_205_price_percent: Percent = parameter(100, "23.3.2.3.1", "Section 205: price increase")
    section_205_guarantee_percent: Percent = parameter(100, "23.3.2.3.2", "Section 205: guarantee increase")
