"""Who may do what with the books. Money goes back to a party only on a supervisor's word."""

from mitigation.accounts.roles import ISO, PARTIES, SUPERVISORS

RECORD_PAYMENTS = ISO
GIVE_BACK = SUPERVISORS
DISTRIBUTE = ISO
# The ISO records a dispute that reached it by letter.
FILE_DISPUTES = PARTIES | ISO
