"""What is typed in a form is read by the code that reads files."""

import re
from datetime import UTC, date, datetime
from decimal import Decimal
from pathlib import Path

import django_filters
import pytest
from django import forms
from django.urls import get_resolver

from mitigation.accounts.models import MarketParty
from mitigation.core.forms import (
    DayField,
    DollarsField,
    HourField,
    MegawattsField,
    MomentField,
    MonthField,
    NumberField,
    PercentField,
    RowsField,
    WholeField,
)

ROOT = Path(__file__).parents[2]
PACKAGES = ("mitigation", "consultations", "capacity_audits")
TOLERANT = (DayField, MomentField, NumberField, WholeField)
SECOND_ONE_O_CLOCK = datetime(2019, 11, 3, 6, tzinfo=UTC)


@pytest.mark.parametrize(
    ("field", "texts", "value"),
    [
        (DollarsField, ["$1,234.50", " 1234.5 ", "1.234,50", "1234,5", "1\xa0234.50"], 123450),
        (DollarsField, ["(12.00)", "-$12", "($12.00)", "\u221212"], -1200),
        (MegawattsField, ["1,234", "1234.000", "1.234E+3"], 1_234_000),
        (MegawattsField, ["1.234", "+1.234"], 1_234),
        (PercentField, ["9.5", "9.5%", "9,5 %"], Decimal("9.5")),
        (MonthField, ["2026-05", "2026-05-22", "5/22/2026"], date(2026, 5, 1)),
        (WholeField, ["8,784", "8784.0"], 8784),
        (
            DayField,
            ["2019-11-03", "11/3/2019", "11/3/19", "3-Nov-19", "Nov 3, 2019", "43772"],
            date(2019, 11, 3),
        ),
        (
            HourField,
            ["2019-11-03T01:00-05:00", "11/3/19 1:00 AM EST", "2019-11-03 06:00Z"],
            SECOND_ONE_O_CLOCK,
        ),
        (MomentField, ["2019-12-19T14:00", "12/19/2019 2:00 PM"], datetime(2019, 12, 19, 19, tzinfo=UTC)),
    ],
)
def test_a_value_may_be_typed_in_many_ways(field, texts, value):
    assert [field().clean(text) for text in texts] == [value] * len(texts)
    assert field(required=False).clean(" ") is None


@pytest.mark.parametrize(
    ("field", "text", "cause"),
    [
        (DollarsField, "1,23.4", "not a number"),
        (DollarsField, "1.005", "2 decimal places"),
        (DollarsField, "NaN", "not a number"),
        (DollarsField, "5%", "not a number"),
        (WholeField, "1.5", "whole number"),
        (DayField, "3.11.2019", "could be Mar 11, 2019 or Nov 3, 2019"),
        (DayField, "0019-11-03", "years 1999"),
        (DayField, "2019-11-03 14:00", "date alone"),
        (MomentField, "2019-11-03T01:30", "came twice"),
        (MomentField, "2019-03-10T02:30", "never came"),
    ],
)
def test_a_doubtful_value_is_refused_with_its_cause(field, text, cause):
    with pytest.raises(forms.ValidationError, match=cause):
        field().clean(text)


class Timed(forms.Form):
    at = MomentField()


@pytest.mark.parametrize(
    ("form", "kind", "shown"),
    [
        (Timed({"at": "2019-12-19T14:00"}), "datetime-local", "2019-12-19T14:00"),
        (Timed({"at": "12/19/2019 2 PM"}), "text", "12/19/2019 2 PM"),
        (Timed({"at": "2019-11-03T01:00"}), "text", "2019-11-03T01:00"),
        (Timed(initial={"at": SECOND_ONE_O_CLOCK}), "text", "2019-11-03T01:00-05:00"),
    ],
    ids=["picked", "typed", "needs a zone", "has a zone"],
)
def test_a_picker_gives_way_to_text_that_it_cannot_hold(form, kind, shown):
    assert f'type="{kind}" name="at" value="{shown}"' in str(form["at"])


def test_an_id_too_large_for_the_database_is_no_choice(db):
    with pytest.raises(forms.ValidationError, match=r"one of the (available )?choices"):
        RowsField(MarketParty.objects.all()).clean([str(10**30)])


def descendants(base):
    for child in base.__subclasses__():
        if child.__module__.startswith(PACKAGES):
            yield child
        yield from descendants(child)


def test_no_form_or_filter_declares_a_strict_field():
    assert get_resolver().url_patterns
    fields = {
        f"{form.__module__}.{form.__name__}.{name}": field
        for form in descendants(forms.BaseForm)
        for name, field in form.base_fields.items()
    } | {
        f"{filters.__module__}.{filters.__name__}.{name}": each.field
        for filters in descendants(django_filters.FilterSet)
        for name, each in filters.base_filters.items()
        if issubclass(each.field_class, forms.IntegerField | forms.fields.BaseTemporalField)
    }
    strict = [
        name
        for name, field in fields.items()
        if isinstance(field, forms.IntegerField | forms.fields.BaseTemporalField)
        and not isinstance(field, (*TOLERANT, forms.TimeField))
        and not field.widget.is_hidden
    ]
    assert len(fields) > 300
    assert strict == []


def test_no_form_builds_a_strict_field_as_it_runs():
    kinds = "Date|DateTime|Decimal|Float|Integer|ModelMultipleChoice"
    strict = re.compile(rf"forms\.({kinds})Field\b(?!\(widget=forms.HiddenInput)")
    files = [file.relative_to(ROOT) for package in PACKAGES for file in (ROOT / package).rglob("*.py")]
    found = [file.as_posix() for file in files if strict.search((ROOT / file).read_text("utf-8"))]
    # The API's schema only asks which class a field is of.
    assert sorted(found) == ["mitigation/core/form_schema.py", "mitigation/core/forms.py"]
