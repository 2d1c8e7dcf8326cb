from typing import Any

from mitigation.accounts.models import User


def open_for(audit: Any, user: User) -> Any:
    """Open the penalty case that follows a finding of physical withholding."""
