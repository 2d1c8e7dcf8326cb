"""What must hold before a penalty is imposed. Each check gives the reason why it cannot be, if there is one."""

from mitigation.cases.services.data import time_to_answer
from mitigation.rules import wording
from mitigation.rules.penalty_grounds import PROVISIONAL, WITHHOLDING, Ground, why_no_ground
from mitigation.sanctions.billing.assessments import already_billed
from mitigation.sanctions.models.billing import Assessment
from mitigation.sanctions.models.penalties import EarlierInstance, PenaltyCase
from mitigation.sanctions.penalties import instances
from mitigation.sanctions.penalties.figures import BY_ZONE
from mitigation.sanctions.penalties.worksheet import Result
from mitigation.screens.models import ContactAttempt
from mitigation.screens.services.safeguards import price_estimate_is_backed
from mitigation.tariff.catalogue import PARAMETERS
from mitigation.tariff.services import parameters_on, unconfirmed_provisional


def obstacles(case: PenaltyCase, result: Result) -> list[str]:
    found = [
        why_no_ground(Ground(case.ground), case.market, case.market_day, parameters_on(case.market_day)),
        penalized_elsewhere(case),
        _hours_charged_before(case, result),
        _record_changed(case, result),
        _unbacked_estimate(result),
        _unconfirmed_thresholds(case),
        _not_consulted(case),
        time_to_answer(case),
    ]
    return list(filter(None, found))


def untested(result: Result) -> str | None:
    """Only a caution: the ISO may penalize the resources that it has results for."""
    rows = [
        row for row in result.rows if row.value is None and not row.is_left_out and "impact" in row.figures
    ]
    names = sorted({row.name for row in rows if row.get("impact") is None})
    if not names or not result.amount:
        return None
    return (
        f"Some hours of {wording.series(names)} have no impact result, and are not charged. Import or enter any "
        "result before the penalty is imposed."
    )


def same_conduct(case: PenaltyCase) -> PenaltyCase | None:
    same = {name: getattr(case, name) for name in ("party", "ground", "market", "market_day", "side")}
    return PenaltyCase.objects.live().filter(**same).first()


def penalized_elsewhere(case: PenaltyCase) -> str | None:
    same = {name: getattr(case, name) for name in ("party", "ground", "market", "market_day")}
    alike = PenaltyCase.objects.filter(**same, side=case.side).values("pk")
    set_aside = Assessment.objects.set_aside().filter(case__in=alike)
    if earlier := Assessment.objects.barring(case.assessment_key).first() or set_aside.first():
        return already_billed(earlier)
    if EarlierInstance.objects.standing().filter(**same).exists():
        return "The register of earlier instances says that this conduct has already been penalized."
    return None


def _hours_charged_before(case: PenaltyCase, result: Result) -> str | None:
    """Under a kindred ground, or in an Affiliate's case. A zone's hour is not any one party's."""
    if case.formula in BY_ZONE:
        return None
    grounds = WITHHOLDING if case.ground in WITHHOLDING else [case.ground]
    charged = {row.key: row for row in result.rows if row.value}
    others = PenaltyCase.objects.standing().filter(
        ground__in=grounds, market=case.market, market_day=case.market_day
    )
    for other in others.exclude(pk=case.pk).select_related("imposed"):
        rows = other.imposed.result.rows if other.imposed else []
        if twice := [charged[row.key].label for row in rows if row.value and row.key in charged]:
            return f"Case {other} has already charged these rows, so leave them out: {'; '.join(twice)}."
    return None


def _record_changed(case: PenaltyCase, result: Result) -> str | None:
    record = instances.record_for(case, case.worksheet.entered, parameters_on(case.market_day))
    if record.multiplier is None or result.multiplier is None:
        return None
    if (record.multiplier.factor, record.counted) == (result.multiplier, result.instances):
        return None
    return (
        "The record of earlier instances has changed since this was calculated, and now gives a multiplier of "
        f"{wording.number(record.multiplier.factor)}. Calculate it again."
    )


def _unbacked_estimate(result: Result) -> str | None:
    if result.rests_on_estimate and not price_estimate_is_backed():
        return (
            "It rests on the price estimate, on which the MMU has not been consulted (Section 23.3.2.2.2). Record that "
            "consultation, or use the result of a market run."
        )
    return None


def _unconfirmed_thresholds(case: PenaltyCase) -> str | None:
    names = PROVISIONAL.get(Ground(case.ground), set()) & unconfirmed_provisional(case.market_day)
    titles = wording.series(sorted(f"“{PARAMETERS[name]}”" for name in names))
    return (
        f"It rests on Provisional parameters that no administrator has confirmed: {titles}."
        if names
        else None
    )


def _not_consulted(case: PenaltyCase) -> str | None:
    """23.4.3.3.3. A party that was asked and lets its time pass has been consulted; one never told has not."""
    if case.ground != Ground.FUEL:
        return None
    attempts = ContactAttempt.objects.standing().filter(case=case)
    answered = case.question and not case.question.is_outstanding
    if answered or attempts.filter(was_reached=True) or (case.question and attempts):
        return None
    return (
        "The Market Party has not been consulted on the right fuel or opportunity cost (Section 23.4.3.3.3)."
    )
