from mitigation.screens.models.findings import Disposition, Finding, Handling
from mitigation.screens.models.postings import Posting, PostingSchedule
from mitigation.screens.models.relief import CompetitiveBid, RevisedLevel
from mitigation.screens.models.runs import Run

__all__ = [
    "CompetitiveBid",
    "Disposition",
    "Finding",
    "Handling",
    "Posting",
    "PostingSchedule",
    "RevisedLevel",
    "Run",
]
