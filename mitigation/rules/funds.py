"""How what was collected on an invoice divides among its lines (23.4.3.6)."""

from collections.abc import Mapping

from mitigation.rules.ledger import Totals
from mitigation.rules.pro_rata import share_out


def moves(totals: Totals, standing: Mapping[int, int], sent: Mapping[int, int]) -> dict[int, int]:
    """What each line is to distribute now, or below zero to recover, given what it stands at and has sent.

    Interest follows the penalty that bore it. A part payment is spread over the lines by what each lacks.
    """
    interest = share_out(totals.interest, standing)
    full = {line: standing[line] + interest[line] for line in standing}
    staying = {line: min(sent[line], full[line]) for line in standing}
    rest = totals.kept - sum(staying.values())
    spread = share_out(rest, {line: full[line] - staying[line] for line in standing} if rest > 0 else staying)
    changes = {line: staying[line] + spread[line] - sent[line] for line in standing}
    return {line: change for line, change in changes.items() if change}
