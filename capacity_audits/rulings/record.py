"""The letter that answers a request."""

from capacity_audits.models.rulings import Answer, Ruling
from consultations.common import deciding
from mitigation.accounts.models import User
from mitigation.cases import prose
from mitigation.cases.letters import Letter
from mitigation.cases.models import Determination
from mitigation.rules import wording

_UNCHANGED = "A reclassification of this Forced Outage is audited on the usual timetable."
_FOLLOWS = {
    Answer.DELAYING: "The audit of a reclassification waits for the data, if the Forced Outage had by then "
    "lasted as long as Section 23.4.5.6.2.2 requires.",
    Answer.EXCEPTIONAL: _UNCHANGED,
    Answer.NOT_EXCEPTIONAL: _UNCHANGED,
    Answer.CATASTROPHIC: "A reclassification, retirement or removal that results from this Forced Outage is "
    "not audited.",
    Answer.NOT_CATASTROPHIC: "A reclassification, retirement or removal remains subject to audit.",
    Answer.IRREVERSIBLE: "You may give notice of the date of this step, and ask for a final determination "
    "ahead of it. The portal shows the last day for that notice.",
    Answer.REVERSIBLE: "You may still ask for a final determination ahead of your deactivation date.",
}


def letter(ruling: Ruling, determination: Determination, signer: User | None) -> Letter:
    opening = prose.paragraph(
        f"The ISO received your request on {wording.day(ruling.received_on)}, in case {ruling.source} "
        f"({ruling.source.title}). This letter is its determination under Section {ruling.section} of Attachment H."
    )
    return deciding.letter(
        ruling, determination, signer, [opening], [_FOLLOWS[determination.terms["outcome"]]]
    )
