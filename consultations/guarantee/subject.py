"""The consultation's own part of the case page."""

from typing import Any

from consultations.guarantee.services import claims
from consultations.models import BillingDispute, GuaranteeConsultation
from mitigation.accounts.access import SignedInRequest
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.guarantee import explain


def context(case: GuaranteeConsultation, request: SignedInRequest) -> dict[str, Any]:
    rows = []
    for result in case.consulted():
        posting = result.posting
        test = GuaranteeTest.read(posting.tables)
        rows.append(
            {
                "result": result,
                "current": posting.revisions().latest("revision"),
                "claims": result.claims.select_related("event__case"),
                "can_claim": claims.can_be_added(result),
                "disputes": BillingDispute.objects.visible_to(request.user).on(posting),
                "trace": explain(test, posting.run.parameters) if test.impact.height else [],
            }
        )
    return {
        "consulted": rows,
        "receipts": case.events.visible_to(request.user).filter(step="request"),
        "take_backs": case.take_backs.visible_to(request.user),
    }
