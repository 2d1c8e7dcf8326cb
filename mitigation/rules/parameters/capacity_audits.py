from datetime import date
from typing import Annotated

from pydantic import BaseModel, Field

from mitigation.rules.parameters.declaring import Basis, BusinessDays, Days, parameter

DayOfMonth = Annotated[int, Field(ge=1, le=28)]
MonthOfQuarter = Annotated[int, Field(ge=1, le=3)]


class CapacityAuditParameters(BaseModel):
    new_york_city_is_mitigated: bool = parameter(
        True, "23.4.5.6.1", "Mitigated Capacity Zone: New York City", Basis.PROCEDURE
    )
    g_j_locality_is_mitigated: bool = parameter(
        True, "23.4.5.6.1", "Mitigated Capacity Zone: the G-J Locality", Basis.PROCEDURE
    )
    long_island_is_mitigated: bool = parameter(
        False, "23.4.5.6.1", "Mitigated Capacity Zone: Long Island", Basis.PROCEDURE
    )
    capacity_audit_target_days: Days = parameter(
        90, "23.4.5.6.1", "Audit of a retirement, removal or derate: the ISO's own target", Basis.PROCEDURE
    )
    outages_covered_from: date = parameter(
        date(2015, 5, 1), "23.4.5.6.2", "Forced Outages that are covered: earliest first day"
    )
    forced_outage_days: Days = parameter(
        180, "23.4.5.6.2.1", "Forced Outage with no Commenced Repair: ends with the month that holds this day"
    )
    audit_deferral_days: Days = parameter(
        180, "23.4.5.6.2.2", "Deferral of the audit: least time in a Forced Outage"
    )
    reclassification_audit_days: Days = parameter(
        60, "23.4.5.6.2.3", "Audit of a reclassification: limit", Basis.PROCEDURE
    )
    outage_determination_days: Days = parameter(
        160,
        "23.4.5.6.2.5",
        "Exceptional Circumstances or Catastrophic Failure: limit, as a day of the outage",
    )
    outage_data_days: Days = parameter(
        40,
        "23.4.5.6.2.5",
        "Exceptional Circumstances or Catastrophic Failure: reasonable efforts, after the data",
    )
    assessment_start_month: MonthOfQuarter = parameter(
        1, "23.4.5.6.4.2", "Assessment Start Dates: month of each quarter, from 1 to 3", Basis.PROCEDURE
    )
    assessment_start_day: DayOfMonth = parameter(
        15, "23.4.5.6.4.2", "Assessment Start Dates: day of that month", Basis.PROCEDURE
    )
    deactivation_notice_days: Days = parameter(
        90, "23.4.5.6.4.2", "Request for a final determination: least notice"
    )
    final_determination_lead_days: Days = parameter(
        60, "23.4.5.6.4.2", "Final determination: due this long before the Market Party's date"
    )
    final_determination_assessment_days: Days = parameter(
        90, "23.4.5.6.4.2", "Final determination: never due sooner after the assessment Start Date"
    )
    deactivation_window_days_before: Days = parameter(
        5, "23.4.5.6.4.2", "Final determination: its window opens before the Market Party's date"
    )
    deactivation_window_days_after: Days = parameter(
        10, "23.4.5.6.4.2", "Final determination: its window closes after the Market Party's date"
    )
    capacity_request_target_days: Days = parameter(
        30, "23.4.5.6", "A request for which the tariff sets no date: the ISO's own target", Basis.PROCEDURE
    )
    trigger_finding_target_days: Days = parameter(
        10, "23.4.5.6.4.2.2.2", "Finding on a trigger date: the ISO's own target", Basis.PROCEDURE
    )
    trigger_answer_days: BusinessDays = parameter(
        2, "23.4.5.6.4.2.2.2", "Trigger date found not reasonable: time to answer"
    )
