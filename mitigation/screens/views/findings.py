from typing import Any

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import ISO_AND_MMU
from mitigation.rules.bid_curves import block_kw
from mitigation.screens.engine.guarantee import GuaranteeTest
from mitigation.screens.evidence.bids import bid_evidence, level_bands
from mitigation.screens.evidence.guarantee import guarantee_evidence
from mitigation.screens.models import Finding, Posting


def _economic_withholding(finding: Finding, chosen: str) -> dict[str, Any]:
    run = finding.run
    own = {"resource_id": finding.resource_id, "market": finding.market, "component": finding.component}
    return {
        "bids": bid_evidence(run.table("conduct").filter(**own), run.parameters, chosen),
        "levels": level_bands(run.table("levels").filter(**own), block_kw(run.parameters)),
    }


def _guarantee_impact(finding: Finding, chosen: str) -> dict[str, Any]:
    test = GuaranteeTest.read(finding.run.tables).of_resource(finding.resource_id)
    return {"evidence": guarantee_evidence(test, finding.run.parameters, chosen)}


EVIDENCE = {
    Finding.Kind.ECONOMIC_WITHHOLDING.value: _economic_withholding,
    Finding.Kind.GUARANTEE_IMPACT.value: _guarantee_impact,
}


@open_to(ISO_AND_MMU)
def finding_detail(request: SignedInRequest, pk: int) -> HttpResponse:
    findings = Finding.objects.visible_to(request.user)
    finding = get_object_or_404(findings.select_related("run", "resource", "party"), pk=pk)
    run = finding.run
    postings = Posting.objects.visible_to(request.user).current()
    context = {
        "finding": finding,
        "parameters": run.parameters,
        "related": findings.filter(run=run, resource=finding.resource).exclude(pk=pk),
        "posting": postings.filter(market_day=run.market_day, resource=finding.resource).first(),
    }
    evidence = EVIDENCE[finding.kind](finding, request.GET.get("bid", ""))
    return render(request, f"screens/findings/{finding.kind}.html", context | evidence)
