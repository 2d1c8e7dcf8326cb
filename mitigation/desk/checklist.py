"""What an installation needs before its first posting."""

from dataclasses import dataclass

from django.conf import settings
from django.urls import reverse

from mitigation.accounts.models import MarketParty, MarketPartyQuerySet, User
from mitigation.accounts.roles import Role
from mitigation.market.models import Resource
from mitigation.rules import wording
from mitigation.rules.parameters import Basis
from mitigation.sanctions.models.ledger import InterestRate, Remittance
from mitigation.screens.services.safeguards import ESTIMATES, methods_consulted_on
from mitigation.settings.installation import UNNAMED_OPERATOR
from mitigation.tariff.services.parameters import Standing, awaiting, standings

# For no more than these, their own forms are quicker than a file.
FEW_PARTIES = 5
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


def steps(administrator: User) -> list[Step]:
    staffed = set(
        User.objects.visible_to(administrator).filter(is_active=True).values_list("role", flat=True)
    )
    add_user = reverse("accounts:add_user")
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
        _party_step(
            parties, "Give each Market Party a billing address", "billing_address", "a billing address"
        ),
        Step(
            "Enter the remittance details",
            bool(Remittance.in_force()),
            "Each invoice copies them, to tell the Market Party how to pay.",
            "Enter them",
            reverse("registers:remittance-details-add"),
        ),
        Step(
            "Enter the interest rates",
            bool(InterestRate.by_first_day()),
            "The ISO’s average cost of borrowing has no default. Interest in a dispute needs it from the date "
            "of the infraction.",
            "Enter a rate",
            reverse("registers:interest-rates-add"),
        ),
        Step(
            "Have an analyst record the MMU’s view of the estimates",
            methods_consulted_on() >= set(ESTIMATES),
            "The tariff asks for that consultation before prices or guarantee payments are estimated "
            "(Section 23.3.2.2.2). Each needs an entry in the register of consultations with the MMU on methods.",
        ),
        _parameter_step(
            Basis.PROCEDURE,
            "Look at the Procedure parameters",
            "The defaults work as they are.",
            reverse("tariff:procedures"),
        ),
        _parameter_step(
            Basis.PROVISIONAL,
            "Confirm the Provisional parameters",
            "Until then they back no default bid or sanction.",
            f"{reverse('tariff:parameters')}?basis={Basis.PROVISIONAL}",
        ),
        Step(
            "Give the ISO its name",
            settings.OPERATOR_NAME != UNNAMED_OPERATOR,
            f"Letters, invoices and e-mail come from “{settings.OPERATOR_NAME}”. To change that, set "
            "MITIGATION_OPERATOR_NAME and start the server again.",
        ),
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
    if lacking > FEW_PARTIES:
        return Step(title, False, detail, "Fill in many at once", reverse("contacts"))
    return Step(title, False, detail, "See which", f"{reverse('accounts:parties')}?lacks={need}")


def parameters_to_check() -> list[Standing]:
    """The values that are not plainly in the tariff's text, those that wait for an administrator first."""
    left_open = [
        standing for standing in standings().values() if standing.parameter.basis is not Basis.TARIFF
    ]
    return sorted(left_open, key=lambda standing: not standing.awaits_confirmation)


def _parameter_step(basis: Basis, title: str, why: str, url: str) -> Step:
    waiting = len(awaiting(basis))
    detail = f"{wording.count(waiting, 'value waits', 'values wait')}. {why}" if waiting else "None waits."
    return Step(title, not waiting, detail, "See which", url)
