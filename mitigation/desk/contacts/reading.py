"""The file of contacts. It opens accounts, so its layout is not among those that an analyst may import."""

from dataclasses import dataclass
from io import BytesIO

from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import UploadedFile
from django.core.validators import validate_email

from mitigation.accounts.models import MarketParty, User
from mitigation.accounts.roles import Role
from mitigation.core.written.style import Style
from mitigation.market.reading.cells import Text
from mitigation.market.reading.layout import Column, Layout
from mitigation.market.reading.problems import LINE, FileReport, Report, Row, Unreadable, quoted
from mitigation.market.reading.reader import read_tables
from mitigation.market.reading.sources import Source


class Email(Text):
    def __init__(self) -> None:
        super().__init__(254)

    def read(self, text: str, style: Style) -> str:
        address = super().read(text, style)
        try:
            validate_email(address)
        except ValidationError:
            raise Unreadable(f"{quoted(address)} is not one e-mail address.") from None
        return address


class Lines(Text):
    def read(self, text: str, style: Style) -> str:
        read_line = super().read
        lines = "\n".join(read_line(line, style) for line in text.splitlines() if line.strip())
        if len(lines) > self.longest:
            raise Unreadable(f"{quoted(lines)} is longer than {self.longest} characters.")
        return lines


PARTY = Column("Market Party", Text(), into="party")
NOTICE = Column("Notice address", Email(), into="notice_email", optional=True)
BILLING = Column("Billing address", Lines(500), into="billing_address", optional=True)
NAME = Column("Administrator’s name", Text(), into="name", optional=True)
EMAIL = Column("Administrator’s e-mail", Email(), into="email", optional=True)
LAYOUT = Layout(
    "contacts", "Market Parties’ contacts", "", [PARTY, NOTICE, BILLING, NAME, EMAIL], counts_rows=True
)


@dataclass(frozen=True)
class Contact:
    party: MarketParty
    # By the party's field. An empty cell is left out, and changes nothing.
    addresses: dict[str, str]
    # Unsaved if the address has no account yet.
    administrator: User | None


def read(file: UploadedFile) -> list[Contact]:
    """Every row, or a refusal that names every fault."""
    content, report = file.read(), Report()
    source = Source(file.name or "", len(content), lambda: BytesIO(content))
    rows, contacts = _Rows(), []
    for table in read_tables([source], [LAYOUT], report, LAYOUT.kind):
        # A misspelt heading would leave a whole column out unnoticed.
        for heading in table.ignored:
            known = ", ".join(column.heading for column in LAYOUT.columns)
            table.report.refuse(f"There is no such column. The columns are: {known}.", column=heading)
        contacts += [rows.contact(row, table.report) for row in table.rows.iter_rows(named=True)]
    if not contacts and not report.problems:
        FileReport(report, source.name).refuse("The file has no rows.")
    report.raise_if_refused()
    return [contact for contact in contacts if contact]


class _Rows:
    """Checks each row against the records, and against the rows before it."""

    def __init__(self) -> None:
        self.parties = {party.name.lower(): party for party in MarketParty.objects.all()}
        self.users = {user.email: user for user in User.objects.all()}
        self.given: dict[tuple[int, str], tuple[str, int]] = {}

    def contact(self, row: Row, report: FileReport) -> Contact | None:
        administrator = self._administrator(row, report)
        party = self.parties.get(row["party"].lower())
        if party is None:
            cause = f"There is no Market Party {quoted(row['party'])}. Write its name as the list does."
            report.refuse(cause, row[LINE], PARTY.heading)
            return None
        filled = [column for column in (NOTICE, BILLING) if row[column.name]]
        for column in filled:
            first, line = self.given.setdefault((party.pk, column.name), (row[column.name], row[LINE]))
            if first != row[column.name]:
                report.refuse(f"Line {line} gives {party} another one.", row[LINE], column.heading)
        return Contact(party, {column.name: row[column.name] for column in filled}, administrator)

    def _administrator(self, row: Row, report: FileReport) -> User | None:
        name, email, line = row["name"], (row["email"] or "").lower(), row[LINE]
        if not email:
            if name:
                report.refuse(f"Give the e-mail address of {name}.", line, EMAIL.heading)
            return None
        if not name:
            report.refuse(f"Give the name of the person at {email}.", line, NAME.heading)
            return None
        user = self.users.setdefault(email, User(email=email, name=name, role=Role.PARTY))
        if not user.is_party:
            cause = f"{email} has the role {user.get_role_display()}, and cannot act for a Market Party."
            report.refuse(cause, line, EMAIL.heading)
        elif not user.is_active:
            report.refuse(
                f"The account of {email} is closed. Reopen it under Users first.", line, EMAIL.heading
            )
        # An address filled down a column by mistake would show one person every party's bids.
        elif user.name.casefold() != name.casefold():
            report.refuse(f"{email} belongs to {user.name}, not to {name}.", line, NAME.heading)
        return user
