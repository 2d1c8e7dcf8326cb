from django.db.models import Exists, OuterRef, Q
from django.urls import reverse

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, MMU, SUPERVISORS
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.cases.states import APPROVAL
from mitigation.sanctions.models.penalties import MultiplierFlag, PenaltyCase
from mitigation.screens.models import PenaltyReferral


@TODAY.add(MMU, 40)
def proposed(user: User) -> Panel:
    """Nothing waits for the MMU's comment, so it has only until a supervisor acts."""

    def item(case: PenaltyCase) -> Item:
        return Item(case.number, case.get_absolute_url(), f"{case.party} · {case.title}")

    cases = PenaltyCase.objects.visible_to(user).filter(closed_at=None, state=APPROVAL.code)
    return Panel.of(
        "Proposed penalties, open to comment", cases.select_related("party"), item, needs_action=False
    )


@TODAY.add(ISO, 42)
def referrals_to_take_up(user: User) -> Panel:
    def item(referral: PenaltyReferral) -> Item:
        url = reverse("sanctions:open_penalty_from_case", args=[referral.finding_id])
        return Item(str(referral.finding), url, f"{referral.party}, referred in {referral.case}")

    taken_up = PenaltyCase.objects.filter(
        Q(origin=OuterRef("case")) | Q(finding__key=OuterRef("finding__key"))
    )
    waiting = PenaltyReferral.objects.visible_to(user).filter(~Exists(taken_up))
    rows = waiting.select_related("case", "party", "finding__run", "finding__resource")
    return Panel.of("Referrals with no penalty case", rows, item)


@TODAY.add(SUPERVISORS, 32)
def multipliers_to_review(user: User) -> Panel:
    def item(flag: MultiplierFlag) -> Item:
        return Item(
            f"{flag.case}: {flag.case.party}", flag.case.get_absolute_url(), flag.cause, "To review", "warn"
        )

    flags = MultiplierFlag.objects.visible_to(user).open().select_related("case__party")
    return Panel.of(
        "Multipliers to review", flags, item, f"{reverse('sanctions:penalties')}?show=flagged", is_own=True
    )
