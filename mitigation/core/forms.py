"""Form parts that every page shares."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from typing import Any, TypeVar

from django import forms
from django.db.models import Model
from django.forms.renderers import TemplatesSetting
from django.http import HttpRequest, QueryDict
from django.utils import timezone

from mitigation.core.written.dates import (
    as_first_day,
    instants_of,
    is_at_clock_change,
    only_instant,
    read_typed_date,
)
from mitigation.core.written.faults import Unreadable
from mitigation.core.written.numbers import read_decimal, typed_style, without_percent_sign
from mitigation.rules.errors import Refusal
from mitigation.rules.market_time import EASTERN
from mitigation.rules.units import to_cents, to_kw

M = TypeVar("M", bound=Model)


class Renderer(TemplatesSetting):
    form_template_name = "core/form.html"
    field_template_name = "core/field.html"


@contextmanager
def _faults_shown() -> Iterator[None]:
    try:
        yield
    except Unreadable as fault:
        raise forms.ValidationError(str(fault), code="invalid") from None


def _typed(value: Any) -> str:
    return value.strip() if isinstance(value, str) else ""


class DayInput(forms.DateInput):
    input_type = "date"

    def __init__(self) -> None:
        super().__init__(format="%Y-%m-%d")

    def get_context(self, name: str, value: Any, attrs: Any) -> dict[str, Any]:
        context = super().get_context(name, value, attrs)
        # A picker would show as empty what it cannot hold, and has no room for EDT or EST.
        if (text := context["widget"]["value"]) and not self._can_pick(text):
            context["widget"]["type"] = "text"
        return context

    def _can_pick(self, text: str) -> bool:
        try:
            clock = datetime.strptime(text, str(self.format)).replace(tzinfo=EASTERN)
        except ValueError:
            return False
        return clock.strftime(str(self.format)) == text and not is_at_clock_change(clock)


class DayField(forms.DateField):
    widget = DayInput

    def to_python(self, value: Any) -> date | None:
        if not (text := _typed(value)):
            return super().to_python(None if isinstance(value, str) else value)
        with _faults_shown():
            clock = read_typed_date(text)
        if clock.time() != time():
            raise forms.ValidationError("Give the date alone, with no time of day.", code="invalid")
        return clock.date()


class MonthInput(DayInput):
    input_type = "month"

    def __init__(self) -> None:
        super().__init__()
        self.format = "%Y-%m"
        # For browsers that have no month picker.
        self.attrs["placeholder"] = "2025-07"


class MonthField(DayField):
    """Cleans to the month's first day."""

    widget = MonthInput

    def to_python(self, value: Any) -> date | None:
        try:
            day = super().to_python(as_first_day(value.strip()) if isinstance(value, str) else value)
        except forms.ValidationError:
            raise forms.ValidationError("Write the month as 2025-07.", code="invalid") from None
        return day and day.replace(day=1)


class MomentInput(DayInput):
    input_type = "datetime-local"

    def __init__(self) -> None:
        super().__init__()
        self.format = "%Y-%m-%dT%H:%M"


def as_typed_moment(moment: datetime) -> str:
    """In Eastern time, with the offset only where the clock alone would not tell."""
    clock = moment.astimezone(EASTERN)
    return (clock if is_at_clock_change(clock) else clock.replace(tzinfo=None)).isoformat(timespec="minutes")


class MomentField(forms.DateTimeField):
    widget = MomentInput

    def prepare_value(self, value: Any) -> Any:
        return as_typed_moment(value) if isinstance(value, datetime) and value.tzinfo else value

    def to_python(self, value: Any) -> datetime | None:
        if not (text := _typed(value)):
            return super().to_python(None if isinstance(value, str) else value)
        with _faults_shown():
            moment = only_instant(*instants_of(read_typed_date(text), text), text)
        # Python holds a zone's repeated hour unequal to every other time, so that one stays in UTC.
        clock = moment.astimezone(EASTERN)
        return moment if is_at_clock_change(clock) else clock


class HourField(MomentField):
    def validate(self, value: datetime | None) -> None:
        super().validate(value)
        if value and (value.minute or value.second or value.microsecond):
            raise forms.ValidationError("Bids go by the hour. Give a time on the hour.")


def not_in_the_future(when: date) -> None:
    if when > (timezone.now() if isinstance(when, datetime) else timezone.localdate()):
        raise forms.ValidationError("This is in the future. Record it once it has happened.")


def today_or_earlier(day: date) -> None:
    """For a day that is looked up, where nothing is being recorded."""
    if day > timezone.localdate():
        raise forms.ValidationError("Choose today or an earlier day.")


def _as_number(value: Any) -> Any:
    if not (text := _typed(value)):
        return None if isinstance(value, str) else value
    with _faults_shown():
        return f"{read_decimal(text, typed_style(text)):f}"


class NumberField(forms.DecimalField):
    """Not a browser's number box, which drops or refuses `$`, commas and brackets."""

    widget = forms.TextInput({"inputmode": "decimal", "class": "amount"})

    def to_python(self, value: Any) -> Any:
        return super().to_python(_as_number(value))


class PercentField(NumberField):
    def to_python(self, value: Any) -> Any:
        return super().to_python(without_percent_sign(_typed(value)) or value)


class WholeField(forms.IntegerField):
    widget = forms.TextInput({"inputmode": "numeric", "class": "amount"})

    def to_python(self, value: Any) -> int | None:
        return super().to_python(_as_number(value))


class DollarsField(NumberField):
    """Typed in dollars. Cleans to cents."""

    def __init__(self, *, limit: int = 10**10, **kwargs: Any) -> None:
        kwargs.setdefault("min_value", -limit)
        super().__init__(decimal_places=2, max_value=limit, **kwargs)

    def clean(self, value: Any) -> int | None:
        dollars = super().clean(value)
        return None if dollars is None else to_cents(dollars)


class MegawattsField(NumberField):
    """Typed in MW. Cleans to kW."""

    def __init__(self, **kwargs: Any) -> None:
        kwargs.setdefault("min_value", -100_000)
        super().__init__(decimal_places=3, max_value=100_000, **kwargs)

    def clean(self, value: Any) -> int | None:
        mw = super().clean(value)
        return None if mw is None else to_kw(mw)


class LongChoices(forms.CheckboxSelectMultiple):
    """Ticks for a list that can run to hundreds, such as the fleet."""

    template_name = "core/long_choices.html"


class RowsField(forms.ModelMultipleChoiceField[M]):
    def clean(self, value: Any) -> Any:
        try:
            return super().clean(value)
        except OverflowError:
            # SQLite cannot even look up an id past 64 bits.
            raise forms.ValidationError("That is not one of the choices.", code="invalid_choice") from None


class ProseField(forms.CharField):
    def __init__(self, *, rows: int = 4, **kwargs: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": rows}), max_length=20_000, **kwargs)


def check_ticks(form: forms.BaseForm) -> None:
    """Django takes any other word for a tick, so a program's `0` or `no` would mean yes."""
    for name, field in form.fields.items():
        is_clear = str(form.data.get(name) or "").lower() in ("", "false", "true", "on", "yes", "1")
        if isinstance(field.widget, forms.CheckboxInput) and not is_clear and name not in form.errors:
            form.add_error(name, "Send true or false.")


def post_data(request: HttpRequest) -> QueryDict | None:
    """What a page's form is bound to. `request.POST or None` would leave an empty post unchecked."""
    return request.POST if request.method == "POST" else None


@contextmanager
def refusals_on(form: forms.BaseForm) -> Iterator[None]:
    """Show a refusal above the form, which keeps what was typed."""
    try:
        yield
    except Refusal as refusal:
        form.add_error(None, str(refusal))
