"""A case's record as one download, for an arbitrator or FERC."""

from mitigation.cases.record.archive import archive, copies_for
from mitigation.cases.record.enclosures import Enclosure, frame_csv, parameters_csv, trace_text

__all__ = ["Enclosure", "archive", "copies_for", "frame_csv", "parameters_csv", "trace_text"]
