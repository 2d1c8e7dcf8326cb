from typing import Any

from consultations.guarantee.take_back import close_out
from consultations.models import CostClaim, CostTakeBack
from mitigation.accounts.access import SignedInRequest


def subject(case: CostTakeBack, request: SignedInRequest) -> dict[str, Any]:
    claims = CostClaim.objects.filter(result__consultation=case.consultation, accepted__gt=0)
    return {"claims": claims, "close_outs": close_out.days_for(claims)}
