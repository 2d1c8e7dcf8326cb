from mitigation.screens.models.postings import Posting, PostingSchedule
from mitigation.screens.models.relief import CompetitiveBid, RevisedLevel
from mitigation.screens.models.runs import Finding, Run

__all__ = ["CompetitiveBid", "Finding", "Posting", "PostingSchedule", "RevisedLevel", "Run"]
