"""How an inquiry ends: no further action, a default bid, or a referral for penalty."""

from datetime import date, datetime
from itertools import groupby
from typing import Any

from consultations.common import deciding
from consultations.inquiry import conduct
from consultations.models import ConductInquiry
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.services.data import time_to_answer
from mitigation.cases.terms import Terms
from mitigation.market.coverage import next_open_hour
from mitigation.rules import wording
from mitigation.rules.market_time import HOUR
from mitigation.rules.terms import Component, Term
from mitigation.screens.default_bids import obstacles
from mitigation.screens.default_bids import services as default_bids
from mitigation.screens.engine.guarantee import DAY_AHEAD_KIND
from mitigation.screens.models import CommissionOrder, DefaultBid, Finding, Handling, PenaltyReferral
from mitigation.screens.services import safeguards
from mitigation.screens.services.findings import dispose
from mitigation.screens.services.runs import latest_run


class Outcome(Term):
    NO_ACTION = "no_action", "No further action"
    DEFAULT_BID = "default_bid", "Default bid"
    REFERRAL = "referral", "Referred for penalty"


def withheld(case: ConductInquiry) -> dict[str, Finding]:
    """By component, the latest screen's findings on the bids that the Market Party was shown."""
    asked = case.finding
    if conduct.BIDS not in conduct.kinds_behind(asked):
        return {}
    findings = latest_run(asked.run.market_day).findings.filter(
        kind=conduct.BIDS,
        party=case.party_id,
        resource=asked.resource_id,
        market=asked.market,
        component__in=set(conduct.failing_bids(asked)["component"]),
    )
    return {finding.component: finding for finding in findings.order_by("component")}


class InquiryTerms(Terms):
    outcome: Outcome
    # With no further action: whether the bids are recorded as justified.
    justifies: bool = False
    # With a default bid: each component, and the figures of its finding when this was drafted.
    held: dict[str, str] = {}
    manner: str = ""
    # None starts it as soon as prices allow.
    starts_at: datetime | None = None
    last_day: date | None = None
    order: int | None = None

    def _period(self, case: ConductInquiry) -> dict[str, Any]:
        return {
            "starts_at": self.starts_at or next_open_hour(case.finding.market),
            "last_day": self.last_day,
            "order": CommissionOrder.objects.filter(pk=self.order).first() if self.order else None,
        }

    def obstacle(self, case: ConductInquiry, user: User) -> str | None:
        if self.outcome is Outcome.REFERRAL and not self._conduct_stands(case):
            return "The latest screen of the day no longer finds this conduct, or it has been dismissed."
        findings = withheld(case) if self.held else {}
        for component, figures in self.held.items():
            finding, label = findings.get(component), Component(component).label
            if finding is None or finding.figures != figures:
                return (
                    f"{label}: the day has been screened again with another result. Change the determination."
                )
            if why := obstacles.obstacle_to_imposing(finding, **self._period(case)):
                return f"{label}: {why}"
        return None

    @staticmethod
    def _conduct_stands(case: ConductInquiry) -> bool:
        same = Finding.objects.filter(run=latest_run(case.finding.run.market_day), key=case.finding.key)
        return same.with_handling().exclude(**{"handling": Handling.DISMISSED}).exists()

    def statement(self, case: ConductInquiry, user: User) -> list[prose.Block]:
        return [prose.heading(self.outcome.label), *map(prose.paragraph, self._sentences(case))]

    def _sentences(self, case: ConductInquiry) -> list[str]:
        if self.outcome is Outcome.REFERRAL:
            return [
                "The conduct has not been explained to the ISO’s satisfaction. It is referred to be considered for "
                "a penalty under Section 23.4.3. This decision imposes none."
            ]
        if self.outcome is Outcome.NO_ACTION:
            justified = (
                "The bids were consistent with competitive behavior, and are recorded as justified in the hours "
                "in which they exceeded a threshold."
            )
            return [*[justified] * self.justifies, "The ISO takes no further action on this conduct."]
        assert self.last_day
        finding = case.finding
        which = wording.series([Component(component).label.lower() for component in self.held])
        start = (
            wording.moment(self.starts_at)
            if self.starts_at
            else "the first hour whose prices are not yet set"
        )
        sentences = [
            f"The {finding.get_market_display().lower()} {which} bids of {finding.resource} are held to their "
            f"reference levels under Section 23.4.2, from {start}, through {wording.day(self.last_day)}. "
            f"{DefaultBid.Manner(self.manner).label}."
        ]
        if order := self._period(case)["order"]:
            sentences.append(
                f"Prices that have been set are revised under the Commission’s order in {order.docket}."
            )
        if finding.kind == DAY_AHEAD_KIND and finding.amount:
            sentences.append(
                f"At default bids, the day-ahead guarantee for {wording.day(finding.run.market_day)} is "
                f"{wording.money(finding.amount)} lower than as bid (Section 23.3.3.2.2)."
            )
        return sentences

    def carry_out(self, case: ConductInquiry, user: User) -> None:
        finding, reason = case.finding, deciding.register_reason(case)
        dispose(
            finding,
            Handling.ACTED_ON,
            f"{case}: {self.outcome.label.lower()}.",
            user,
            case.get_absolute_url(),
        )
        if self.outcome is Outcome.REFERRAL:
            PenaltyReferral.objects.create(party=case.party, finding=finding, case=case, referred_by=user)
        if self.justifies:
            _justify(case, user, reason)
        for component in self.held:
            default_bids.impose(
                withheld(case)[component],
                user,
                manner=self.manner,
                reason=reason,
                case=case,
                **self._period(case),
            )


def _justify(case: ConductInquiry, by: User, reason: str) -> None:
    """One entry for each unbroken run of failing hours."""
    finding = case.finding
    assert finding.resource
    for (component,), failed in conduct.failing_bids(finding).group_by("component", maintain_order=True):
        numbered = enumerate(failed["hour"].unique().sort())
        for _, run in groupby(numbered, lambda each: each[1] - each[0] * HOUR):
            hours = [hour for _, hour in run]
            span = hours[0], hours[-1] + HOUR
            safeguards.justify(
                finding.resource,
                *span,
                reason,
                by,
                market=finding.market,
                component=str(component),
                case=case,
            )
    deciding.ask_to_screen_again(case, finding.run.market_day, finding.run.market_day)


def party_was_heard(case: ConductInquiry, user: User) -> str | None:
    terms = InquiryTerms.of(case)
    return time_to_answer(case) if terms and terms.outcome is not Outcome.NO_ACTION else None
