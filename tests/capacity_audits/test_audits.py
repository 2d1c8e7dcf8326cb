from datetime import date

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from capacity_audits.models.audits import CapacityAudit
from capacity_audits.models.penalties import CapacityPenalty
from mitigation.cases.demo import act, attachment
from mitigation.cases.services.steps import InvalidInput
from mitigation.core import files
from mitigation.market.models import Resource
from mitigation.rules.errors import Refusal
from tests.capacity_audits.audits import (
    CAPACITY,
    ask,
    decide,
    file_audit,
    file_outage,
    iso_clocks,
    to_approval,
)
from tests.capacity_audits.withholding import priced
from tests.casework import errors, offered
from tests.people import make_party_user

pytestmark = pytest.mark.usefixtures("letters_as_text")

FILING = CAPACITY | {
    "origin": "filed",
    "action": "derate",
    "out_from": "2026-09-01",
    "rationale": "Worn out.",
}


def last_letter(case):
    return files.read(case.documents.filter(is_letter=True).last().path).decode()


def test_a_party_files_once_however_often_it_clicks(people, client_for):
    client = client_for(people.party)
    for _ in range(2):
        client.post(reverse("capacity_audits:file_audit"), FILING | {"once": "a"})
    audit = CapacityAudit.objects.get()
    assert (audit.state, audit.icap_kw, audit.ucap_kw) == ("screening", 100_000, 90_000)
    assert iso_clocks(audit) == {"Audit (ISO’s own target)": "2026-06-02"}


@pytest.mark.parametrize(
    ("typed", "error"),
    [
        ({"ucap_mw": "100.001"}, "UCAP cannot be more"),
        ({"icap_mw": "0", "ucap_mw": "0"}, "more than 0 MW"),
        ({"decision_on": "2026-09-02"}, "cannot come after"),
        ({"origin": "advance", "out_from": "2026-03-03"}, "too late for a review"),
        ({"out_from": "2006-09-01"}, "Check the year"),
        ({"origin": "recorded"}, "valid choice"),
    ],
)
def test_a_filing_that_does_not_fit_together_is_refused(people, client_for, typed, error):
    assert error in errors(
        client_for(people.party).post(reverse("capacity_audits:file_audit"), FILING | typed)
    )


def test_more_audits_of_the_resource_cost_its_page_no_query(people, client_for):
    client, address = client_for(people.analyst), file_audit(people.party).get_absolute_url()

    def queries_with_another():
        other = file_audit(people.party)
        with CaptureQueriesContext(connection) as queries:
            page = client.get(address).text
        assert other.deadlines.get().get_absolute_url() in page
        return len(queries)

    assert queries_with_another() >= queries_with_another() == queries_with_another()


def test_nobody_files_for_a_competitors_resource_or_reads_its_audit(people, client_for):
    audit, rival = file_audit(people.party), client_for(make_party_user("Birch Power"))
    assert rival.post("/api/v1/capacity-audits/", FILING).status_code == 400
    assert rival.get(f"/api/v1/capacity-audits/{audit}/").status_code == 404


def test_the_iso_records_an_action_and_the_party_gives_its_rationale_later(people):
    audit = file_audit(people.analyst, origin="recorded", rationale="", channel="letter")
    audit = act(audit, "explain", people.party, rationale="The lease ended.", decision_on="2026-02-01")
    assert (audit.rationale, audit.decision_on) == ("The lease ended.", date(2026, 2, 1))


def test_what_the_iso_records_is_the_case_of_whoever_had_the_resource_then(people):
    buyer = make_party_user("Birch Power").party_ids[0]
    Resource.objects.get().ownerships.create(party_id=buyer, effective_from=date(2026, 2, 1))
    parties = [
        file_audit(people.analyst, origin="recorded", channel="letter", out_from=day).party_id
        for day in ("2026-01-31", "2026-02-01")
    ]
    assert parties == [people.party.party_ids[0], buyer]


def test_a_resource_outside_the_zones_is_exempt_with_the_reason(people, client_for):
    Resource.objects.update(zone="LONGIL")
    audit = file_audit(people.party)
    assert audit.state == "exempt"
    assert (
        "LONGIL, outside the Mitigated Capacity Zones"
        in client_for(people.party).get(audit.get_absolute_url()).text
    )


def test_no_audit_follows_where_prices_could_not_be_affected(people):
    audit = act(file_audit(people.party), "no-effect", people.analyst, reasons="The zone is far in surplus.")
    assert (audit.state, audit.could_affect_prices) == ("not_audited", False)
    assert "far in surplus" in last_letter(audit)


def test_a_catastrophic_failure_exempts_a_retirement_but_not_a_derate(people, client_for):
    outage = file_outage(people.party, "2026-01-10")
    retirement, derate = file_audit(people.party), file_audit(people.party, action="derate")
    desk = client_for(people.analyst)
    assert "catastrophic" not in offered(desk, retirement)
    decide(ask(outage, people, "ask-catastrophic"), people, "catastrophic")
    assert "catastrophic" not in offered(desk, derate)
    retirement = act(retirement, "catastrophic", people.analyst, outage=outage.number)
    assert retirement.state == "exempt"
    assert "Jan 10, 2026" in retirement.set_aside_because


def test_withholding_is_not_found_while_a_catastrophic_failure_is_in_question(people):
    audit = priced(file_audit(people.party), people.analyst)
    to_approval(audit, people, outcome="withholding")
    ruling = ask(file_outage(people.party, "2026-01-10"), people, "ask-catastrophic")
    with pytest.raises(Refusal, match=f"Decide {ruling} first"):
        act(audit, "approve", people.supervisor)


def test_evidence_is_marked_and_the_isos_own_stays_from_the_party(people, client_for):
    audit = file_audit(people.party, decision_on="2026-02-01")
    quote = attachment("quote.txt", "A quote")
    act(audit, "add-evidence", people.party, quote, description="A vendor's quote", available_on="2026-02-01")
    act(audit, "add-evidence", people.party, description="A later forecast", available_on="2026-02-02")
    act(audit, "add-evidence", people.analyst, description="A rival's costs", available_on="2026-01-01")
    party = client_for(people.party)
    marks = {
        each["description"]: each["availability"]
        for each in party.get(f"/api/v1/capacity-audits/{audit}/").json()["evidence"]
    }
    assert marks == {"A vendor's quote": "in_time", "A later forecast": "later"}

    letter = last_letter(decide(audit, people, "justified"))
    assert "Not available until after the decision date" in letter
    assert "1 confidential item" in letter
    assert "rival" not in letter + party.get(audit.get_absolute_url()).text


def test_a_corrected_evidence_date_replaces_the_mark_and_sends_the_draft_back(people):
    audit = file_audit(people.party, decision_on="2026-02-01")
    act(audit, "add-evidence", people.party, description="A forecast", available_on="2026-01-05")
    to_approval(audit, people, outcome="justified")
    audit = act(
        audit,
        "redate",
        people.analyst,
        evidence=audit.evidence.get().pk,
        available_on="2026-02-20",
        reason="See its cover.",
    )
    assert (audit.state, audit.evidence.count()) == ("analysis", 2)
    assert audit.evidence.standing().get().availability == "later"


def test_the_mmu_has_the_preliminary_results_before_withholding_is_penalised(people):
    audit = priced(file_audit(people.party), people.analyst)
    act(audit, "begin", people.analyst, reasons="It is large.")
    act(audit, "draft", people.analyst, outcome="withholding", reasons="It pays.", iso_data="Ours.")
    with pytest.raises(Refusal, match="not possible now"):
        act(audit, "approve", people.supervisor)
    audit = act(audit, "correct", people.analyst, ucap_mw="80", reason="A new test.")
    assert (audit.state, audit.ucap_kw) == ("analysis", 80_000)
    penalty = decide(priced(audit, people.analyst), people, "withholding").withholding_penalty
    assert (penalty.first_month, penalty.withheld_in(date(2026, 9, 1))) == (date(2026, 9, 1), 80_000)

    # The plan is given up half a year before its first auction.
    typed = {"from_month": "2026-09", "ucap_mw": "0", "reason": "It stays in the market."}
    assert act(penalty, "change-withheld", people.supervisor, **typed).state == "ended"


@pytest.mark.parametrize("outcome", ["withholding", "below_thresholds"])
def test_withholding_is_not_found_without_the_price_test(people, outcome):
    with pytest.raises(InvalidInput, match="price"):
        to_approval(file_audit(people.party), people, outcome=outcome)


def test_a_supervisor_ends_an_audit_of_a_plan_that_was_given_up(people):
    audit = act(
        file_audit(people.party), "call-off", people.supervisor, why="It has sold next summer's capacity."
    )
    assert (audit.state, iso_clocks(audit)) == ("withdrawn", {})


def test_a_review_before_deciding_imposes_nothing_and_alone_can_be_withdrawn(people):
    assert "imposes nothing" in last_letter(
        decide(priced(file_audit(people.party, origin="advance"), people.analyst), people, "withholding")
    )
    assert not CapacityPenalty.objects.exists()
    assert act(file_audit(people.party, origin="advance"), "withdraw", people.party).state == "withdrawn"
    with pytest.raises(Refusal, match="Only a review that you asked for"):
        act(file_audit(people.party), "withdraw", people.party)
