import json
from decimal import Decimal
from html.parser import HTMLParser
from typing import Annotated, Literal

import pytest
from drf_spectacular.validation import validate_schema
from pydantic import Field

from mitigation.rules.calculators import CALCULATORS, Answer, Calculator
from mitigation.rules.calculators.base import Day, Input, Shown
from mitigation.rules.errors import Refusal
from mitigation.rules.terms import Market
from mitigation.tariff import results
from mitigation.tariff.calculations import answer
from mitigation.tariff.forms.calculators import CalculatorForm
from mitigation.tariff.forms.shapes import shape_of
from tests.people import make_party_user

pytestmark = pytest.mark.django_db


class Reading(Input):
    start: Day = Field(alias="from")
    mw: Decimal | None = Field(ge=0)


class Hour(Input):
    readings: list[Reading] = Field(min_length=1, max_length=2)
    waived: bool = False


class EveryShape(Input):
    market: Market = Market.RT
    multiplier: Literal[1, 2, 3] = 1
    complete: bool | None = None
    counted: bool = True
    hours: list[Hour]
    weights: dict[str, Annotated[Decimal, Field(gt=0)]] = Field(default_factory=dict)
    prices: list[Decimal] | None = None
    spare: Reading | None = None


def echo(given, in_force):
    if given.prices == [13]:
        raise Refusal("prices.0: that one is unlucky")
    return Answer(given.model_dump(mode="json", by_alias=True), [])


class Filled(HTMLParser):
    """What a browser would send from a page."""

    def __init__(self, page):
        super().__init__()
        self.data, self.select = {}, None
        self.feed(page)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "select":
            self.select = attrs["name"]
        elif tag == "option" and "selected" in attrs:
            self.data[self.select] = [attrs["value"]]
        elif tag == "input" and (attrs["type"] != "checkbox" or "checked" in attrs):
            self.data.setdefault(attrs["name"], []).append(attrs.get("value", ""))


@pytest.fixture
def party(client_for):
    return client_for(make_party_user("Alder Power"))


@pytest.fixture
def press(party):
    def send(page, typed=None):
        return party.post(page.request["PATH_INFO"], Filled(page.text).data | (typed or {}))

    return send


@pytest.fixture
def page(party, monkeypatch):
    example = {"hours": [{"readings": [{"from": "2026-01-05", "mw": "4"}]}], "weights": {"A": "1", "B": "2"}}
    monkeypatch.setitem(CALCULATORS, "echo", Calculator("echo", "Echo", EveryShape, echo, example, {}))
    return party.get("/calculators/echo/?example")


def result(page):
    form = page.context["form"]
    assert form.answer, form.errors
    return form.answer.result


@pytest.mark.parametrize("name", sorted(CALCULATORS))
def test_every_page_opens_and_its_example_gives_what_the_api_gives(party, press, name):
    calculator = CALCULATORS[name]
    assert press(party.get(f"/calculators/{name}/")).context["form"].errors
    if calculator.example:
        expected = answer({"rule": name, "input": dict(calculator.example)})["result"]
        assert result(press(party.get(f"/calculators/{name}/?example"))) == expected
        assert set(expected) <= set(calculator.results)


def test_the_forms_can_hold_every_expected_case(shared):
    lines = (shared / "expected" / "rules.jsonl").read_text().splitlines()
    cases = [case for case in map(json.loads, lines) if case["rule"] in CALCULATORS]
    # An empty list of holidays cannot be told from none given.
    for case in (case for case in cases if case["input"].get("holidays") != []):
        calculator = CALCULATORS[case["rule"]]
        held = shape_of(calculator.input_type).holding(case["input"])
        form = CalculatorForm(calculator, held, case.get("as_of", ""), check=True)
        assert form.is_valid(), (case["why"], form.errors)
        assert form.answer.result == case["result"], case["why"]


def test_each_shape_comes_through(page, press):
    page = press(page, {"-add": "prices"})
    typed = {
        "prices.0": "1,250.5",
        "multiplier": "3",
        "complete": "False",
        "counted": [],
        "hours.0.readings.0.mw": "",
    }
    assert result(press(page, typed)) == {
        "market": "RT",
        "multiplier": 3,
        "complete": False,
        "counted": False,
        "hours": [{"readings": [{"from": "2026-01-05", "mw": None}], "waived": False}],
        "weights": {"A": "1", "B": "2"},
        "prices": ["1250.5"],
        "spare": None,
    }


def test_adding_and_removing_rows_keeps_what_was_typed_even_if_it_is_wrong(page, press):
    page = press(page, {"-add": "hours", "weights.1.value": "two"})
    page = press(page, {"-add": "hours.1.readings", "hours.1.readings.0.mw": "7", "hours.1.waived": "on"})
    page = press(page, {"-add": "hours.1.readings"})
    page = press(page, {"-remove": "hours.0"})
    held = Filled(page.text).data
    assert (held["hours.0.readings.0.mw"], held["weights.1.value"]) == (["7"], ["two"])
    assert "hours.0.waived" in held
    assert held["-row"] == ["hours.0", "hours.0.readings.0", "hours.0.readings.1", "weights.0", "weights.1"]
    assert not page.context["form"].errors


@pytest.mark.parametrize(
    "button", [{"-add": "market"}, {"-add": ""}, {"-remove": "hours.9"}, {"-remove": "hours"}]
)
def test_a_button_for_no_row_changes_nothing(page, press, button):
    assert Filled(press(page, button).text).data["-row"] == Filled(page.text).data["-row"]


@pytest.mark.parametrize(
    ("typed", "field", "message"),
    [
        ({"hours.0.readings.0.mw": "-1"}, "hours.0.readings.0.mw", "greater than or equal to 0"),
        ({"hours.0.readings.0.from": ""}, "hours.0.readings.0.from", "required"),
        ({"weights.1.value": "0"}, "weights.1.value", "greater than 0"),
        ({"weights.1.name": "A"}, "weights.1.name", "earlier row"),
        ({"spare.mw": "1"}, "spare.from", "required"),
        ({"-row": ["hours.0"]}, "__all__", "Hours, row 1, Readings: Give at least 1."),
        ({"-row": ["prices.0"], "prices.0": "13"}, "prices.0", "That one is unlucky."),
        ({"as_of": "2010-09-29"}, "as_of", "No parameters are in force"),
    ],
)
def test_an_error_lands_on_its_field(page, press, typed, field, message):
    errors = press(page, typed).context["form"].errors
    assert list(errors) == [field]
    assert message in errors[field][0]


def test_a_new_row_has_as_many_inner_rows_as_the_one_before_and_takes_the_focus(party, press):
    form = press(party.get("/calculators/late-day-start-up/?example"), {"-add": "hours"}).context["form"]
    assert [day["lbmp"] for day in form.root.held["hours"][1]["days"]] == [""] * 7
    assert "autofocus" in str(form["hours.1.days.0.lbmp"])


def test_a_check_across_a_rows_fields_names_them_by_their_titles(party, press):
    page = press(
        party.get("/calculators/physical-withholding/?example"), {"generators.1.withheld_mw": "9999"}
    )
    assert "row 2: “Withheld (MW)” cannot be more than “Capability (MW)”." in page.text


def test_a_time_is_typed_in_eastern(party, press):
    page = party.get("/calculators/consultation-window/?example")
    outcomes = [
        result(press(page, {"received_at": at}))["outcome"] for at in ("2025-10-16T23:59", "2025-10-17T00:00")
    ]
    assert outcomes == ["accepted", "late"]


def test_a_result_is_put_in_words_with_or_without_titles():
    shown = {
        "shares": Shown("Share", "$"),
        "market": Shown("In", terms=Market),
        "failing": Shown("Failing", absent="No one"),
    }
    given = {
        "shares": {"A": "-1200.50"},
        "market": "DA",
        "failing": [],
        "last_day": "2026-03-04",
        "sum": "1000.00",
        "ok": False,
    }
    lines = results.lines(Calculator("echo", "Echo", EveryShape, echo, None, shown), given)
    assert [f"{line.title} = {line.text}" for line in lines] == [
        "Share: A = -$1,200.50",
        "In = Day-Ahead",
        "Failing = No one",
        "Last day = Wed, Mar 4, 2026",
        "Sum = 1,000.00",
        "Ok = No",
    ]


def test_each_calculator_has_a_typed_route_in_a_valid_schema(party):
    schema = party.get("/api/schema/?format=json").json()
    validate_schema(schema)
    for name, calculator in CALCULATORS.items():
        body = schema["paths"][f"/api/v1/calculators/{name}/calculate/"]["post"]["requestBody"]["content"]
        described = body["application/json"]["schema"]["properties"]["input"]
        assert set(described["properties"]) == set(shape_of(calculator.input_type).members)
        assert "$ref" not in json.dumps(described)
