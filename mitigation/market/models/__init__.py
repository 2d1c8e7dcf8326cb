from mitigation.market.models.data import AreaThreshold, DataKind, DayFile, FuelPrice
from mitigation.market.models.generators import Bus, CommitmentBid
from mitigation.market.models.imports import Import, Upload, UploadState
from mitigation.market.models.resources import Ownership, Resource, ResourceQuerySet

__all__ = [
    "AreaThreshold",
    "Bus",
    "CommitmentBid",
    "DataKind",
    "DayFile",
    "FuelPrice",
    "Import",
    "Ownership",
    "Resource",
    "ResourceQuerySet",
    "Upload",
    "UploadState",
]
