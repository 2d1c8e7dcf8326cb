"""Today, for the ISO and the MMU: deadlines and cases of every type."""

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, ISO_AND_MMU, MMU, SUPERVISORS
from mitigation.cases.models import Actor, Event
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.desk.overview.items import case_panel, deadline_panel
from mitigation.rules import wording


@TODAY.add(ISO_AND_MMU, 10)
def overdue(user: User) -> Panel:
    # The ISO has to act on the MMU's lateness too.
    return deadline_panel("Overdue", user, status="overdue", **({} if user.is_iso else {"owed_by": "mmu"}))


@TODAY.add(ISO, 15)
def past_target(user: User) -> Panel:
    return deadline_panel("Past their target", user, status="past_target")


@TODAY.add(ISO_AND_MMU, 20)
def due_soon(user: User) -> Panel:
    return deadline_panel("Due soon", user, status="soon", owed_by="iso" if user.is_iso else "mmu")


@TODAY.add(SUPERVISORS, 30)
def to_approve(user: User) -> Panel:
    return case_panel("Waiting on a supervisor", user, is_own=True, waiting_on=Actor.SUPERVISOR.value)


@TODAY.add(ISO - SUPERVISORS, 85)
def with_a_supervisor(user: User) -> Panel:
    return case_panel("Waiting on a supervisor", user, needs_action=False, waiting_on=Actor.SUPERVISOR.value)


@TODAY.add(MMU, 30)
def to_review(user: User) -> Panel:
    return case_panel("To review", user, waiting_on=Actor.MMU.value)


@TODAY.add(ISO_AND_MMU, 35)
def questions(user: User) -> Panel:
    def item(question: Event) -> Item:
        asked = f"Asked {wording.moment(question.at)}: {wording.clipped(question.body, 140)}"
        return Item(question.case.number, question.get_absolute_url(), asked)

    unanswered = Event.objects.visible_to(user).open_questions().select_related("case")
    title = "Questions from the MMU" if user.is_iso else "Questions with the ISO"
    return Panel.of(title, unanswered, item, needs_action=user.is_iso, is_own=True)


@TODAY.add(ISO, 40)
def mine(user: User) -> Panel:
    """Those that wait on someone else have panels of their own."""
    return case_panel(
        "Your next steps", user, is_own=True, assigned=str(user.pk), waiting_on=Actor.ANALYST.value
    )


@TODAY.add(ISO, 41)
def unassigned(user: User) -> Panel:
    return case_panel("Unassigned", user, assigned="nobody")


@TODAY.add(ISO_AND_MMU, 80)
def with_the_party(user: User) -> Panel:
    return case_panel("Waiting on the party", user, needs_action=False, waiting_on=Actor.PARTY.value)


@TODAY.add(ISO, 90)
def with_the_mmu(user: User) -> Panel:
    return case_panel("Waiting on the MMU", user, needs_action=False, waiting_on=Actor.MMU.value)
