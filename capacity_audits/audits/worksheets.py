"""What the economic worksheets and the price test add to an audit."""

import json
from collections.abc import Iterator, Sequence

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from capacity_audits.justification import comparison, sheets
from capacity_audits.justification import services as justification
from capacity_audits.justification.forms import GridForm, UploadForm
from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.justification import Side
from capacity_audits.models.penalties import CapacityPenalty
from capacity_audits.prices import display
from capacity_audits.prices import services as prices
from capacity_audits.prices.forms import PriceTestForm
from mitigation.accounts.access import SignedInRequest
from mitigation.accounts.models import User
from mitigation.accounts.roles import ISO, PARTIES
from mitigation.cases import prose
from mitigation.cases.models import Audience
from mitigation.cases.record import Enclosure, trace_text
from mitigation.cases.workflow import State, Step, Transition
from mitigation.rules.economic_justification import explain

ENTER = Step(
    "enter-worksheet",
    "Fill in the worksheet",
    ISO | PARTIES,
    justification.save,
    GridForm,
    guidance="Could the cost be recouped over the remaining life? The ISO and the MMU see every worksheet. "
    "The Market Party sees only its own.",
    button="Save the worksheet",
    is_listed=False,
)
UPLOAD = Step(
    "upload-worksheet",
    "Upload a worksheet",
    ISO | PARTIES,
    justification.save,
    UploadForm,
    guidance="It becomes a new version. Earlier versions stay on the record.",
    button="Upload",
    is_listed=False,
)
PRICE_TEST = Step(
    "price-test",
    "Run the price test",
    ISO,
    prices.record_test,
    PriceTestForm,
    guidance="Each month’s auction is cleared with and without the audit’s UCAP. The test need be met in one only.",
    seen_by=Audience.MMU,
    is_listed=False,
)


def transition_rows(open_states: Sequence[State]) -> list[Transition]:
    return [Transition(step, open_states) for step in (ENTER, UPLOAD, PRICE_TEST)]


def panels(audit: CapacityAudit, request: SignedInRequest) -> list[SafeString]:
    """Cards for the case page, holding only what the viewer may see."""
    user, possible = request.user, audit.workflow.transitions_from(audit.current_state)
    standing = audit.worksheets.visible_to(user).standing()
    test = audit.price_tests.visible_to(user).first()
    context = {
        "case": audit,
        "user": user,
        "is_open": ENTER.name in possible,
        "may_enter": ENTER.name in possible and user.role in ENTER.roles,
        "may_test": PRICE_TEST.name in possible and user.role in PRICE_TEST.roles,
        "worksheets": standing,
        "summary": [comparison.summary(standing, comparison.HEADLINES)],
        "test": test,
        "penalty": CapacityPenalty.objects.visible_to(user).filter(audit=audit).first(),
    }
    if test:
        context |= {
            "verdict": prices.verdict(test),
            "effects": [display.table(test.months)],
            "outdated": not audit.closed_at and prices.why_not_current(audit),
        }
    return [
        render_to_string(f"capacity_audits/{subject}/panel.html", context)
        for subject in ("justification", "prices")
    ]


def statement(audit: CapacityAudit) -> list[prose.Block]:
    """For the determination and its letter, so the Market Party may read all of it."""
    blocks, standing = [], audit.worksheets.standing()
    if standing:
        blocks.append(prose.heading("Economic justification"))
    for sheet in standing:
        if sheet.side == Side.PARTY:
            blocks.append(
                prose.paragraph("These are the Market Party’s own figures, not the ISO’s findings.")
            )
            blocks.append(comparison.summary([sheet], comparison.HEADLINES))
        else:
            blocks.append(
                prose.paragraph("The ISO weighed the costs and revenues in a worksheet of its own.")
            )
    if not prices.why_not_current(audit):
        test = audit.price_tests.latest("pk")
        blocks += [
            prose.heading("Effect on prices, per kW-month"),
            prose.paragraph(prices.verdict(test)),
            display.table(test.months),
        ]
    return blocks


def enclosures(audit: CapacityAudit, audience: Audience) -> Iterator[Enclosure]:
    is_party = audience == Audience.PARTY
    for sheet in audit.worksheets.for_parties([audit.party_id]) if is_party else audit.worksheets.all():
        name = f"worksheet {sheet.side} {sheet.version}"
        yield Enclosure(f"{name}.xlsx", sheets.write(sheet.figures))
        yield Enclosure(f"{name}.txt", trace_text(explain(sheet.figures, sheet.valuation)))
    for number, test in enumerate([] if is_party else audit.price_tests.order_by("pk"), start=1):
        yield Enclosure(
            f"price test {number}, in cents and kW.json", json.dumps(test.stored, indent=1).encode()
        )
        for month in test.months:
            yield Enclosure(f"price test {number}, {month.month:%Y-%m}.txt", trace_text(month.trace))


def obstacle_to_penalty(audit: CapacityAudit) -> str | None:
    """Why withholding cannot be found with a penalty."""
    if why := prices.why_not_current(audit):
        return why
    test = audit.price_tests.latest("pk")
    return None if test.first_met else f"{prices.verdict(test)} There can be no penalty."


def obstacle_to_no_penalty(audit: CapacityAudit) -> str | None:
    """Why withholding cannot be found to be below the price thresholds."""
    if why := prices.why_not_current(audit):
        return why
    is_met = audit.price_tests.latest("pk").first_met
    return "The price test is met, so withholding is subject to penalty." if is_met else None


def figures_are_as_drafted(audit: CapacityAudit, user: User) -> str | None:
    """A condition of approval. A Market Party's new worksheet is not one, or it could put off the decision."""
    determination = audit.latest_determination()
    if determination and (
        audit.price_tests.filter(run_at__gt=determination.drafted_at).exists()
        or audit.worksheets.filter(side=Side.ISO, entered_at__gt=determination.drafted_at).exists()
    ):
        return (
            "The ISO's worksheet or the price test is newer than this version. Draft the determination again."
        )
    return None
