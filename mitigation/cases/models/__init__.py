from mitigation.cases.models.audience import Audience
from mitigation.cases.models.case import Actor, Case, NumberSeries
from mitigation.cases.models.channel import Channel
from mitigation.cases.models.data import DataItem
from mitigation.cases.models.deadline import Deadline
from mitigation.cases.models.determination import Determination, Review
from mitigation.cases.models.draft import RequestDraft
from mitigation.cases.models.notice import Notice
from mitigation.cases.models.reminder import Reminder
from mitigation.cases.models.timeline import ChainEnd, Document, Event

__all__ = [
    "Actor",
    "Audience",
    "Case",
    "ChainEnd",
    "Channel",
    "DataItem",
    "Deadline",
    "Determination",
    "Document",
    "Event",
    "Notice",
    "NumberSeries",
    "Reminder",
    "RequestDraft",
    "Review",
]
