from typing import Any

from consultations.levels import costs
from consultations.models import LevelReview
from mitigation.accounts.access import SignedInRequest
from mitigation.market.models import Resource
from mitigation.screens.models import AgreedLevel


def subject(case: LevelReview, request: SignedInRequest) -> dict[str, Any]:
    return {
        "submitted": [costs.in_words(case.costs)] if case.costs else [],
        "agreed": AgreedLevel.objects.visible_to(request.user).filter(case=case).order_by("pk"),
        "sees_resource": Resource.objects.visible_to(request.user).filter(pk=case.resource_id).exists(),
    }
