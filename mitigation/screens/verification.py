from collections.abc import Iterator

from mitigation.core import files
from mitigation.core.verification import check
from mitigation.market.models import DayFile
from mitigation.screens.models import Posting, Run


@check("Runs and postings")
def runs_and_postings() -> Iterator[str]:
    yield from files.faults(_tables())
    manifests = list(Run.objects.values_list("pk", "market_day", "manifest__day_files"))
    held = set(DayFile.objects.values_list("pk", flat=True))
    for pk, day, read in manifests:
        if not held.issuperset(read):
            yield f"Run {pk}, of {day}, read a version of market data that is no longer listed."


def _tables() -> Iterator[tuple[str, str]]:
    for pk, day, tables, records in Run.objects.values_list(
        "pk", "market_day", "tables", "manifest__records"
    ):
        for name, path in (*tables.items(), *records.items()):
            yield f"The {name} table of run {pk}, of {day},", path
    for resource, day, tables in Posting.objects.values_list("resource", "market_day", "tables"):
        for name, path in tables.items():
            yield f"The {name} table of the posting for {resource}, of {day},", path
