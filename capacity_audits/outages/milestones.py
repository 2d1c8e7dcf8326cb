"""A Forced Outage's dates, each with how it comes about."""

from capacity_audits.audits.services import cited
from capacity_audits.models.outages import ForcedOutage
from mitigation.cases import prose
from mitigation.rules import forced_outages, wording
from mitigation.rules.trace import TraceStep


def table(outage: ForcedOutage) -> prose.Block:
    parameters, started_on = outage.parameters, outage.started_on
    firm = forced_outages.firm_period(started_on, parameters)
    rows = [
        (started_on, "The Forced Outage began", "Day 1."),
        (firm.ends_on, "The ISO’s last day to decide a request (firm)", cited(firm.why)),
        (outage.repair_commenced_on, "Commenced Repair", "As the ISO recorded it."),
        (outage.repair_stopped_on, "Repair ceased or unreasonably delayed", "As the ISO recorded it."),
        (
            outage.reclassification_asked_on,
            "Reclassification requested",
            "When the ISO received the request.",
        ),
        (outage.reclassified_on, "ICAP Ineligible Forced Outage began", "As the ISO recorded it."),
        (outage.data_received_on, "The delayed data arrived", "As the ISO recorded it."),
        (outage.returned_on, "Returned to service", "As the ISO recorded it."),
    ]
    if not (outage.repair_commenced_on or outage.reclassified_on or outage.returned_on):
        how = f"The end of the month that holds day {parameters.forced_outage_days}. (Section 5.18.1.1)"
        rows.append(
            (
                forced_outages.last_day_without_repair(started_on, parameters),
                "Last day with no Commenced Repair",
                how,
            )
        )
    dated = sorted(((day, what, how) for day, what, how in rows if day), key=lambda row: row[0])
    return prose.table(
        ["Date", "What", "How it is counted"],
        ([wording.day(day), what, how] for day, what, how in dated),
        text_columns=3,
    )


def standing(outage: ForcedOutage) -> TraceStep:
    facts = outage.facts()
    if facts is None or outage.returned_on:
        return forced_outages.explain_coverage(outage.started_on, outage.parameters)
    return forced_outages.standing(facts, outage.parameters)[1]


def account(outage: ForcedOutage) -> list[prose.Block]:
    return [table(outage), prose.paragraph(cited(standing(outage)))]
