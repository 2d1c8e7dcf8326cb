import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from consultations.models import CostClaim
from mitigation.screens.models import Run
from tests.casework import errors, offered
from tests.consultations.guarantee.costs import accepting, claim, letter_text
from tests.markets import DAY, RAISED, SmallMarket, at


def test_costs_accepted_in_whole_in_part_and_not_at_all(desk):
    case = desk.request(**claim(fuel_price="$900", gas_balancing="500", emissions="50"))
    assert case.documents.count() == 3
    desk.draft(case, "costs_accepted", **accepting(case, "900", "300", "0"))
    assert "$300.00" not in desk.party.get(case.get_absolute_url()).text
    desk.review(case)
    desk.approve(case)

    assert desk.posting().adjustment == 1_030_000 - 120_000
    assert desk.posting().from_consultation
    letter = letter_text(desk.party, case)
    for words in (
        "Gas balancing penalties $500.00 $300.00",
        "60 MWh",
        "$25.00 $45.00",
        "The rest is not shown",
    ):
        assert words in letter
    (shown,) = desk.party.get(f"/api/v1/guarantee-consultations/{case.number}/").json()["results"]
    assert [each["accepted"] for each in shown["claims"]] == ["900.00", "300.00", "0.00"]
    # The day was screened again. Only its guarantee test has the higher level.
    run = Run.objects.filter(market_day=DAY).latest("pk")
    level = {"resource_id": "A", "market": "RT", "component": "min_gen"}
    assert [
        run.table(name).filter(**level)["reference"].item() for name in ("levels", "guarantee_levels")
    ] == [2500, 4500]


@pytest.mark.parametrize(
    ("hour", "mw", "commitment", "restored"),
    [
        # 1,000 over 90 MWh is 11.11.
        (10, 30, "economic", 99_990),
        # All 10 MW of minimum generation are paid for: 1,000 over 70 MWh is 14.28.
        (10, 4, "oom", 99_960),
    ],
)
def test_the_levels_return_no_more_than_the_accepted_cost(desk, hour, mw, commitment, restored):
    further = SmallMarket().schedule("A", "RT", at(hour), mw, commitment)
    further.add_bid("A", "RT", at(hour), **RAISED)
    desk.post(further)
    before, case = desk.posting().adjustment, desk.request(**claim(fuel_price="1000"))
    desk.decide(case, "costs_accepted", **accepting(case, "1000"))
    assert before - desk.posting().adjustment == restored


def test_costs_go_on_top_of_revised_levels(desk):
    case = desk.request(**claim(fuel_type="600"))
    desk.decide(case, "levels_revised", {"Minimum generation": "45"}, **accepting(case, "600"))
    assert desk.posting().adjustment == 1_030_000 - 40_000 - 60_000
    assert case.outcome == "Reference levels revised; extraordinary costs accepted"


def test_bids_that_pass_under_the_new_levels_are_paid_as_bid(desk):
    case = desk.request(**claim(flow_order="6000"))
    desk.decide(case, "costs_accepted", **accepting(case, "6000"))
    assert desk.posting().adjustment == 0


def test_a_claim_needs_its_amount_account_proof_and_attestation(desk):
    for left_out, fault in [
        ("cost_fuel_price", "Give the amount"),
        ("cost_fuel_price_description", "Say how the cost arose"),
        ("cost_fuel_price_documents", "must be documented"),
        ("attested", "cannot be claimed without this"),
        (f"bids_{DAY}_A", "Tick the bids that the costs are claimed for"),
    ]:
        assert fault in errors(desk.try_request(**claim(fuel_price="900") | {left_out: []}))
    assert "Give the amount" in errors(desk.try_request(**claim(fuel_price="0")))
    assert not desk.cases.exists()


def test_no_claim_without_an_out_of_merit_or_sre_commitment(desk):
    corrected = SmallMarket().called_out("A", [10])
    for hour in (8, 9, 10):
        corrected.schedule("A", "RT", at(hour), 30, "reliability")
    desk.post(corrected)
    assert "no hour of an Out-of-Merit or SRE" in errors(desk.try_request(**claim(fuel_price="900")))


def test_a_claim_joins_an_open_case_in_time_and_is_rejected_after(desk, clock):
    case = desk.request()
    desk.draft(case, "mitigated")
    clock("2026-03-25 23:59")
    joined = desk.request(**claim(fuel_price="900"))
    assert (joined, joined.state) == (case, "analysis")

    clock("2026-03-26 00:00")
    late = desk.request(**claim(emissions="75"))
    assert late.state == "rejected"
    assert "Further emissions allowances, $75.00" in letter_text(desk.party, late)
    assert list(CostClaim.objects.values_list("category", "result__consultation")) == [
        ("fuel_price", case.pk),
        ("emissions", late.pk),
    ]


def test_faulty_findings_are_explained(desk):
    case = desk.request(**claim(fuel_price="900"))
    made = CostClaim.objects.get()
    for outcome, dollars, changed, fault in [
        ("costs_accepted", "900.01", {}, "Only $900.00 was claimed"),
        ("costs_accepted", "0", {}, "Accept some of a cost"),
        ("costs_accepted", "", {}, "required"),
        ("mitigated", "900", {}, "Accepted costs change the levels"),
        ("costs_accepted", "10", {f"accepted_{made.pk}_reason": ""}, "why the rest is not accepted"),
        ("costs_accepted", "900", {f"committed_late_{made.result_id}": ""}, "No cost can be accepted"),
    ]:
        assert fault in errors(desk.try_draft(case, outcome, **accepting(case, dollars) | changed))


def test_no_cost_is_accepted_after_day_50(desk, clock):
    case = desk.request(**claim(fuel_price="900"))
    desk.draft(case, "costs_accepted", **accepting(case, "900"))
    desk.review(case)
    clock("2026-05-14 00:00")
    assert "approve" not in offered(desk.supervisor, case)
    desk.decide(case, "mitigated", **accepting(case, "900"))
    assert (CostClaim.objects.get().accepted, desk.posting().revision) == (0, 0)


def test_a_draft_keeps_each_cost_with_its_own_proof(desk):
    proof = SimpleUploadedFile("penalty.txt", b"Statement")
    url = desk.try_request(save_draft="", cost_gas_balancing="12,5", cost_gas_balancing_documents=proof).url
    (row,) = desk.party.get(url).context["form"].costs.begun()
    assert (row.amount.value(), row.documents.value()[0].name) == ("12,5", "penalty.txt")


def test_the_api_takes_a_claim(desk):
    body = {"posting": desk.posting().pk, **claim(fuel_price="900")}
    (result,) = desk.party.post("/api/v1/guarantee-consultations/", body).json()["results"]
    assert [(each["amount"], each["accepted"]) for each in result["claims"]] == [("900.00", None)]


def test_the_receipt_leads_to_the_claim_for_each_further_posting(desk):
    sent = desk.try_request(**claim(fuel_price=600), **{f"all_bids_{desk.posting().market_day}_B": "on"})
    receipt = desk.party.get(sent.url).text
    assert "Claim costs for Plant B" in receipt
    assert "Claim costs for Plant A" not in receipt
    assert "Results with no extraordinary costs claimed yet" in receipt
