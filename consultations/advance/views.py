from typing import Any

from consultations.models import AdvanceExplanation
from mitigation.accounts.access import SignedInRequest
from mitigation.screens.models import JustifiedBid


def subject(case: AdvanceExplanation, request: SignedInRequest) -> dict[str, Any]:
    return {"justified": JustifiedBid.objects.visible_to(request.user).filter(case=case).order_by("pk")}
