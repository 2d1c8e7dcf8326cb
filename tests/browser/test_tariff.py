import pytest
from playwright.sync_api import expect

from mitigation.jobs.runner import run_waiting
from mitigation.tariff.services import parameters_on
from tests.markets import DAY, with_history
from tests.people import make_party_user

pytestmark = pytest.mark.browser


def test_an_administrator_changes_a_parameter_after_a_trial(visit, administrator, assert_accessible):
    with_history("A").called_out("A").import_all()
    page = visit(administrator)
    page.get_by_role("link", name="Parameters", exact=True).click()
    page.get_by_role("link", name="Energy and minimum generation: exempt below").click()
    page.get_by_role("link", name="Try or change").click()
    page.get_by_label("New value ($/MWh)").fill("500")
    page.get_by_label("Reason").fill("Order of the Commission")
    expect(page.get_by_label("First market day")).to_have_value(str(DAY))
    page.get_by_role("button", name="Run a trial").click()
    expect(page.get_by_role("progressbar")).to_be_visible()

    run_waiting()
    expect(page.get_by_role("row", name="Economic withholding 0 2 0")).to_be_visible()
    expect(page.get_by_text("Plant A")).to_have_count(0)
    assert_accessible(page)
    assert parameters_on(DAY).energy_exempt_below == 25

    page.get_by_label("In force from").fill(str(DAY))
    page.get_by_role("button", name="Save the change").click()
    expect(page.get_by_role("row", name="$500.00/MWh Mar 2, 2026")).to_contain_text("Order of the Commission")
    assert parameters_on(DAY).energy_exempt_below == 500


def test_a_party_fills_in_a_calculators_rows_by_keyboard(visit, assert_accessible):
    page = visit(make_party_user("Alder Power"))
    page.get_by_role("link", name="Calculators").click()
    page.get_by_role("link", name="Is a Consultation Request in time?", exact=True).click()
    first, second = (page.get_by_role("group", name=f"Postings, row {n}") for n in (1, 2))
    first.get_by_label("Posted on").fill("2026-03-04")
    first.get_by_label("Adjustment").fill("1,000")
    page.get_by_label("Request received").fill("2026-03-27T09:00")
    page.get_by_role("button", name="Add a row to Postings").press("Enter")

    expect(second.get_by_label("Posted on")).to_be_focused()
    page.keyboard.type("03102026")
    second.get_by_label("Adjustment").fill("1200.005")
    page.keyboard.press("Enter")
    expect(second).to_contain_text("no more than 2 decimal places")
    assert_accessible(page)

    second.get_by_label("Adjustment").fill("1200")
    page.keyboard.press("Enter")
    result = page.get_by_role("region", name="Result")
    expect(result).to_contain_text("Accepted")
    expect(result).to_contain_text("The clocks run from Mar 10, 2026")
    assert_accessible(page)

    page.get_by_role("button", name="Remove Postings, row 2").press("Enter")
    expect(page.get_by_role("button", name="Add a row to Postings")).to_be_focused()
    first.get_by_label("Adjustment").press("Enter")
    expect(result).to_contain_text("Late")
