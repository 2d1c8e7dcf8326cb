from django.db.models import Exists, OuterRef
from django.utils import timezone

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.deactivation import DateNotice, Deactivation
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases.overview import TODAY, Item, Panel
from mitigation.rules import wording


@TODAY.add(PARTIES | ISO, 45)
def to_rescind(user: User) -> Panel:
    """The daily digest repeats this, so the reminder goes on until the notice is dealt with."""
    cases = Deactivation.objects.visible_to(user).filter(closed_at=None, reported_on=None)
    standing = DateNotice.objects.filter(case__in=cases, rescinded_on=None).exclude(
        target__gte=timezone.localdate(), step_reported_on=None, step_found_on=None
    )
    items = [
        Item(
            notice.case.number,
            notice.case.get_absolute_url(),
            f"{notice.case.title}. {notice}",
            "Rescind",
            "warn",
        )
        for notice in standing.select_related("case", "ruling")
        if notice.should_be_rescinded
    ]
    return Panel("Notified dates that no longer hold", len(items), items, needs_action=user.is_party)


@TODAY.add(ISO, 46)
def without_all_data_notice(user: User) -> Panel:
    def item(case: Deactivation) -> Item:
        return Item(
            case.number, case.get_absolute_url(), f"{case.title}, planned for {wording.day(case.planned_on)}"
        )

    cases = (
        Deactivation.objects.visible_to(user)
        .filter(closed_at=None, all_data_on=None)
        .exclude(complete_on=None)
    )
    return Panel.of("Deactivations with no all-data notice", cases, item, needs_action=False)


@TODAY.add(ISO, 46)
def without_determination(user: User) -> Panel:
    """Missing the window voids a finding of withholding, and must not be a way out of the penalty."""

    def item(case: Deactivation) -> Item:
        return Item(
            case.number, case.get_absolute_url(), f"{case.title}. {case.outcome}", "Open an audit", "warn"
        )

    audits = CapacityAudit.objects.filter(source=OuterRef("pk"))
    cases = Deactivation.objects.visible_to(user).filter(
        ~Exists(audits.filter(invalid_because="", awaits_action=False)),
        Exists(audits.exclude(invalid_because="")),
        deactivated_on__isnull=False,
    )
    return Panel.of("Deactivated with no valid determination", cases, item)
