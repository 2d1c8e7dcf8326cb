from mitigation.jobs.registry import Outcome, Progress, job_kind
from mitigation.rules import wording
from mitigation.sanctions.models.penalties import Worksheet
from mitigation.sanctions.penalties import calculating


@job_kind(calculating.CALCULATE)
def calculate_penalty(progress: Progress, worksheet_id: int) -> Outcome:
    worksheet = Worksheet.objects.select_related("case__party").get(pk=worksheet_id)
    amount = calculating.calculate(worksheet).amount
    message = "The worksheet is not complete." if amount is None else f"It comes to {wording.money(amount)}."
    return Outcome(message, worksheet.case.get_absolute_url())
