from mitigation.screens.models.areas import DayDigest, EnteredThreshold, ThresholdAdjustment
from mitigation.screens.models.default_bids import Correction, DefaultBid
from mitigation.screens.models.findings import Disposition, Finding, Handling
from mitigation.screens.models.levels import (
    AgreedLevel,
    EstimatedLevel,
    FuelSubmission,
    LevelExclusion,
    NewCapacity,
    SimilarFacilities,
)
from mitigation.screens.models.outages import (
    EnteredOutage,
    IntermittentResource,
    Outage,
    OutageReview,
    TransmissionOperation,
)
from mitigation.screens.models.postings import LateNotice, Posting, PostingSchedule
from mitigation.screens.models.referrals import PenaltyReferral
from mitigation.screens.models.relief import CompetitiveBid, RevisedLevel
from mitigation.screens.models.replays import Replay
from mitigation.screens.models.runs import Run
from mitigation.screens.models.safeguards import (
    CommissionOrder,
    ContactAttempt,
    JustifiedBid,
    MethodConsultation,
)
from mitigation.screens.models.section_205 import Section205Case

__all__ = [
    "AgreedLevel",
    "CommissionOrder",
    "CompetitiveBid",
    "ContactAttempt",
    "Correction",
    "DayDigest",
    "DefaultBid",
    "Disposition",
    "EnteredOutage",
    "EnteredThreshold",
    "EstimatedLevel",
    "Finding",
    "FuelSubmission",
    "Handling",
    "IntermittentResource",
    "JustifiedBid",
    "LateNotice",
    "LevelExclusion",
    "MethodConsultation",
    "NewCapacity",
    "Outage",
    "OutageReview",
    "PenaltyReferral",
    "Posting",
    "PostingSchedule",
    "Replay",
    "RevisedLevel",
    "Run",
    "Section205Case",
    "SimilarFacilities",
    "ThresholdAdjustment",
    "TransmissionOperation",
]
