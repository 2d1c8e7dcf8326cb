"""The steps of a test of MW, for a finding's page and a calculator alike."""

from collections.abc import Mapping
from typing import Any

from mitigation.rules.trace import TraceStep
from mitigation.rules.wording import megawatts

RESULTS = {True: "That is exceeded.", False: "That is not exceeded.", None: "The data held cannot decide it."}


def compared(section: str, who: str, what: str, row: Mapping[str, Any], rule: str) -> TraceStep:
    return TraceStep(
        section,
        f"{who}: {megawatts(row['kw'])} MW {what}. The threshold is {megawatts(row['threshold'])} MW, {rule}. "
        f"{RESULTS[row['fails']]}",
    )
