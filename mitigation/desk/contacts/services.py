"""Entering a file of contacts: all of its rows or none, and the invitations once they are kept."""

import time
from dataclasses import dataclass

from django.core.files.uploadedfile import UploadedFile
from django.db import transaction

from mitigation.accounts import services as accounts
from mitigation.accounts.models import Membership, User
from mitigation.cases.services.steps import lock_parties
from mitigation.desk.contacts import reading

# A link must not wait in the job table, so the request sends them. A dead mail server must not hold it for long.
MAILING_SECONDS = 30


@dataclass(frozen=True)
class Change:
    party: str
    what: str
    before: str
    after: str


@dataclass(frozen=True)
class Invited:
    name: str
    email: str
    message: str
    link: str


@dataclass(frozen=True)
class Outcome:
    changes: list[Change]
    invited: list[Invited]

    @property
    def has_links_to_pass_on(self) -> bool:
        return any(person.link for person in self.invited)


def enter(file: UploadedFile, *, invite_again: bool = False) -> Outcome:
    contacts = reading.read(file)
    named = {each.administrator.email: each.administrator for each in contacts if each.administrator}
    waiting = [user for user in named.values() if user.pk is None or (invite_again and _never_came(user))]
    with transaction.atomic():
        lock_parties(contact.party.pk for contact in contacts)
        changes = [change for each in contacts for change in _set_addresses(each) + _add_administrator(each)]
    return Outcome(changes, _invite(waiting))


def _never_came(user: User) -> bool:
    return not (user.has_usable_password() or user.last_login)


def _set_addresses(contact: reading.Contact) -> list[Change]:
    party, changes = contact.party, []
    party.refresh_from_db()
    for column in (reading.NOTICE, reading.BILLING):
        before, after = getattr(party, column.name), contact.addresses.get(column.name)
        # By words, because a browser ends the lines of an address otherwise than a spreadsheet does.
        if after and after.split() != before.split():
            setattr(party, column.name, after)
            changes.append(Change(party.name, column.heading, before, after))
    if changes:
        party.save()
    return changes


def _add_administrator(contact: reading.Contact) -> list[Change]:
    party, user = contact.party, contact.administrator
    if user is None:
        return []
    if user.pk is None:
        accounts.save_user(user, [], [])
    membership = party.memberships.filter(user=user).first() or Membership(user=user, party=party)
    if membership.is_administrator:
        return []
    membership.is_administrator = True
    membership.save()
    return [Change(party.name, "Administrator added", "", f"{user.name}, {user.email}")]


def _invite(users: list[User]) -> list[Invited]:
    until, invited = time.monotonic() + MAILING_SECONDS, []
    for user in users:
        invitation = accounts.invite(user, may_wait=time.monotonic() < until)
        invited.append(Invited(user.name, user.email, invitation.message, invitation.link))
    return invited
