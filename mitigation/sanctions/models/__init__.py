"""Import a model from its subject's module."""

from mitigation.sanctions.models import billing, disputes, funds, ledger, penalties

__all__ = ["billing", "disputes", "funds", "ledger", "penalties"]
