"""What an installation needs before its first posting."""

from dataclasses import dataclass
from typing import Any, cast

from django.conf import settings
from django.urls import reverse
from django.utils import timezone

from mitigation.accounts.models import MarketParty, MarketPartyQuerySet, User
from mitigation.accounts.roles import Role
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.parameters import Basis, Parameters, Unit
from mitigation.tariff.services import parameters_on

STAFF = {
    Role.ANALYST: ("Add an ISO analyst", "Imports data, reads screen results and drafts determinations."),
    Role.SUPERVISOR: ("Add an ISO supervisor", "Approves determinations that someone else drafted."),
    Role.MMU: ("Add an MMU reviewer", "Reviews each preliminary determination."),
}


@dataclass(frozen=True)
class Step:
    title: str
    done: bool
    detail: str
    action: str = ""
    url: str = ""


@dataclass(frozen=True)
class ParameterValue:
    title: str
    section: str
    value: str


def steps(administrator: User) -> list[Step]:
    staffed = set(
        User.objects.visible_to(administrator).filter(is_active=True).values_list("role", flat=True)
    )
    add_user = reverse("accounts:user_add")
    parties = MarketParty.objects.visible_to(administrator)
    return [
        *(
            Step(title, role in staffed, detail, "Add user", f"{add_user}?role={role}")
            for role, (title, detail) in STAFF.items()
        ),
        Step(
            "Have an analyst import the resource list",
            Resource.objects.exists(),
            "It names each resource’s Market Party, and adds the parties that are not here yet.",
        ),
        _party_step(parties, "Give each Market Party a notice address", "notice_address", "a notice address"),
        _party_step(parties, "Give each Market Party a user", "users", "a user who may sign in"),
        Step(
            "Connect a mail server",
            settings.SENDS_EMAIL,
            f"E-mail goes out from {settings.DEFAULT_FROM_EMAIL}, with links to {settings.SITE_URL}."
            if settings.SENDS_EMAIL
            else "No e-mail leaves this machine, notices included. Set EMAIL_URL and start the server again.",
        ),
    ]


def _party_step(parties: MarketPartyQuerySet, title: str, need: str, in_words: str) -> Step:
    if not parties.exists():
        return Step(title, False, "There is no Market Party yet.")
    lacking = parties.lacking(need).count()
    if not lacking:
        return Step(title, True, f"Each has {in_words}.")
    detail = f"{wording.count(lacking, 'Market Party lacks', 'Market Parties lack')} {in_words}."
    return Step(title, False, detail, "See which", f"{reverse('accounts:parties')}?lacks={need}")


def procedure_parameters() -> list[ParameterValue]:
    """The values in force today that the tariff leaves to the ISO's procedures."""
    in_force = parameters_on(timezone.localdate())
    values = []
    for name, field in Parameters.model_fields.items():
        about = cast(dict[str, Any], field.json_schema_extra)
        if about["basis"] == Basis.PROCEDURE:
            unit = next((note.symbol for note in field.metadata if isinstance(note, Unit)), "")
            values.append(
                ParameterValue(str(field.title), about["section"], _worded(getattr(in_force, name), unit))
            )
    return values


def _worded(value: object, unit: str) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return f"{value} {unit}".strip()
