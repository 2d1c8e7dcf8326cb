from collections.abc import Iterator

from mitigation.core import files
from mitigation.core.verification import check
from mitigation.market.models import DayFile


@check("Market files")
def market_files() -> Iterator[str]:
    held = DayFile.objects.order_by("pk").values_list("kind", "market_day", "version", "path")
    return files.faults(
        (f"Version {version} of the {kind} file for {day}", path) for kind, day, version, path in held
    )
