"""The day's outages and transmission operations, as the screen reads them."""

from datetime import date

import polars as pl

from mitigation.rules.outages import OUTAGES
from mitigation.rules.transmission import OPERATIONS
from mitigation.screens.models import Outage, TransmissionOperation


def outages_on(day: date) -> pl.DataFrame:
    _, *columns = OUTAGES
    rows = Outage.objects.touching(day).with_standing().values_list("pk", *columns)
    return pl.DataFrame(list(rows), OUTAGES, orient="row")


def transmission_operations_on(day: date) -> pl.DataFrame:
    rows = TransmissionOperation.objects.touching(day).values_list(*OPERATIONS)
    return pl.DataFrame(list(rows), OPERATIONS, orient="row")
