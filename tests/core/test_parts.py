from argparse import ArgumentTypeError
from datetime import date

import pytest
from django import forms
from django.core.management import CommandError, call_command
from django.template import Context, Template

from mitigation.accounts.models import MarketParty
from mitigation.core.api import MoneyField
from mitigation.core.commands import DeskCommand, day_argument
from mitigation.core.forms import DayField, refusals_on
from mitigation.core.records import PermanentRecordError
from mitigation.core.tables import PAGE_SIZE, badge
from mitigation.rules.errors import Refusal
from mitigation.tariff.models import HolidayChange


class DayForm(forms.Form):
    day = DayField()


def test_a_permanent_record_is_neither_changed_nor_deleted(administrator):
    record = HolidayChange.objects.create(
        calendar="business", day=date(2024, 3, 5), reason="Storm", made_by=administrator
    )
    for attempt in (record.save, record.delete):
        with pytest.raises(PermanentRecordError):
            attempt()


@pytest.mark.parametrize(
    ("day", "valid"), [("2019-12-19", True), ("0219-12-19", False), ("9999-12-31", False)]
)
def test_a_mistyped_year_is_refused(day, valid):
    assert DayForm({"day": day}).is_valid() == valid


def test_a_refusal_shows_above_the_form_with_what_was_typed():
    form = DayForm({"day": "2019-12-19"})
    with refusals_on(form):
        raise Refusal("That day has no bids.")
    assert "That day has no bids." in str(form)
    assert 'value="2019-12-19"' in str(form)


def test_a_missing_figure_is_a_dash_and_zero_is_zero():
    template = Template("{{ none|money }} {{ zero|money }} {{ owed|money }}")
    assert template.render(Context({"none": None, "zero": 0, "owed": -123450})) == "— $0.00 -$1,234.50"
    assert MoneyField().to_representation(123450) == "1234.50"


def test_a_badge_escapes_its_text():
    assert "<b>" not in badge("<b>")


def test_a_command_turns_a_refusal_into_a_message(db):
    class Refusing(DeskCommand):
        def handle(self, *args, **options):
            raise Refusal("No bids.")

    with pytest.raises(CommandError, match="No bids"):
        call_command(Refusing())
    with pytest.raises(ArgumentTypeError, match="Write it as"):
        day_argument("12/19/2019")


def test_a_list_pages_sorts_filters_and_survives_nonsense(client_for, analyst):
    MarketParty.objects.bulk_create(MarketParty(name=f"Party {n:03}") for n in range(PAGE_SIZE + 1))
    client = client_for(analyst)
    assert "Party 000" in client.get("/parties/?sort=-name&page=2").text
    assert "Party 000" not in client.get("/parties/?sort=-name").text
    assert "Nothing matches these filters." in client.get("/parties/?name=none").text
    for nonsense in ("page=x", "page=99", "page=-1", "sort=nothing", "lacks=x", "name=%00", "per_page=0"):
        assert client.get(f"/parties/?{nonsense}").status_code == 200
