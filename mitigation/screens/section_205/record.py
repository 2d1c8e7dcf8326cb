"""The case's calculations, for its record."""

from collections.abc import Iterator

from mitigation.cases.models import Audience
from mitigation.cases.record import Enclosure, frame_csv, parameters_csv
from mitigation.screens.evidence.impact import section_205_tables
from mitigation.screens.models import Section205Case


def calculations(case: Section205Case, audience: Audience) -> Iterator[Enclosure]:
    """Amounts are in cents. The party's copy has no prices at reference levels, which can be others' offers."""
    yield Enclosure("parameters.csv", parameters_csv(case.finding.run.parameters))
    for name, table in section_205_tables(case.finding).items():
        if audience != Audience.PARTY or name == "bids":
            yield Enclosure(f"{name}.csv", frame_csv(table))
