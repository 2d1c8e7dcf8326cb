"""The day's outages and transmission operations, as the screen reads them."""

from datetime import date

import polars as pl
from django.db.models import Q

from mitigation.rules.market_time import start_of
from mitigation.rules.outages import INTERMITTENT, IS_IMPORTED, OUTAGES
from mitigation.rules.transmission import OPERATIONS
from mitigation.screens.models import EnteredOutage, IntermittentResource, Outage, TransmissionOperation
from mitigation.screens.models.outages import touches


def outages_on(day: date) -> pl.DataFrame:
    _, *columns, _ = OUTAGES
    imported = Outage.objects.touching(day).with_standing().values_list("pk", *columns, "standing")
    entries = EnteredOutage.objects.standing().order_by("pk").values_list(*columns, "verdict")
    # An entry may end before the day, and still replace a longer record that reaches it.
    entries = entries.filter(
        Q(start__in=imported.values("start")) | Q(start__in=entries.filter(touches(day)).values("start"))
    )
    rows = pl.DataFrame([*imported, *((None, *entry) for entry in entries)], OUTAGES, orient="row")
    # A replaced record stays at 0 MW, because it still shows that the day's outages were imported.
    counts = pl.struct("resource_id", "kind", "start").is_last_distinct() & (pl.col("end") > start_of(day))
    return rows.with_columns(kw=pl.col("kw") * counts).filter(IS_IMPORTED | (pl.col("kw") > 0))


def intermittent_on(day: date) -> pl.DataFrame:
    entries = IntermittentResource.objects.standing().filter(first_day__lte=day)
    return pl.DataFrame({"resource_id": sorted({entry.resource_id for entry in entries})}, INTERMITTENT)


def transmission_operations_on(day: date) -> pl.DataFrame:
    rows = TransmissionOperation.objects.touching(day).values_list(*OPERATIONS)
    return pl.DataFrame(list(rows), OPERATIONS, orient="row")
