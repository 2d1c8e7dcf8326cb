"""Who may do what with the books. Money goes back to a party only on a supervisor's word."""

from django.core.exceptions import PermissionDenied

from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS, Roles
from mitigation.rules.ledger import Kind
from mitigation.sanctions.models.ledger import LedgerEntry

RECORD_PAYMENTS = ISO
GIVE_BACK = SUPERVISORS
REVERSE: dict[str, Roles] = {Kind.PAID: RECORD_PAYMENTS, Kind.REFUNDED: GIVE_BACK}
DISTRIBUTE = ISO
# The ISO records a dispute that reached it by letter.
FILE_DISPUTES = PARTIES | ISO


def require_may_reverse(user: User, entry: LedgerEntry) -> None:
    if user.role not in REVERSE.get(entry.kind, RECORD_PAYMENTS):
        raise PermissionDenied
