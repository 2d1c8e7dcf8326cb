"""What the monitor's pages and API routes are asked. An empty field takes its usual value."""

from datetime import date, timedelta
from typing import Any

from django import forms

from mitigation.core.forms import DayField, WholeField
from mitigation.market.layouts.zonal import ACTUAL_LOAD
from mitigation.measures.convergence import monitor
from mitigation.rules import wording
from mitigation.rules.parameters import FIRST_DAY, Parameters
from mitigation.tariff.services import parameters_on

LONGEST_PERIOD = 730


def under_the_tariff(day: date) -> None:
    if day < FIRST_DAY:
        raise forms.ValidationError(f"The tariff’s parameters start on {wording.day(FIRST_DAY)}.")


def check_period(first: date, last: date) -> None:
    if last < first:
        raise forms.ValidationError({"last_day": "The last day is before the first."})
    if (last - first).days >= LONGEST_PERIOD:
        raise forms.ValidationError({"first_day": f"Choose a period of at most {LONGEST_PERIOD} days."})


def usual_load_period(last: date) -> tuple[date, date]:
    return last - timedelta(days=parameters_on(last).load_share_days - 1), last


class QueryForm(forms.Form):
    def show(self, **used: Any) -> None:
        """Fill the fields with the values that were used."""
        self.data = used


class AveragingForm(QueryForm):
    day = DayField(label="Period ending", required=False, validators=[under_the_tariff])
    days = WholeField(label="Days averaged", required=False, min_value=1, max_value=LONGEST_PERIOD)

    def chosen(self) -> tuple[date, Parameters]:
        day = self.cleaned_data["day"] or monitor.latest_priced_day()
        parameters = monitor.parameters_for(day, self.cleaned_data["days"])
        self.show(day=day, days=parameters.convergence_days)
        return day, parameters


class LoadPeriodForm(QueryForm):
    first_day = DayField(label="From", required=False)
    last_day = DayField(label="Through", required=False, validators=[under_the_tariff])

    def clean(self) -> None:
        if not self.errors:
            first, last = usual_load_period(self.cleaned_data["last_day"] or monitor.latest_load_day())
            self.period = self.cleaned_data["first_day"] or first, last
            check_period(*self.period)
            self.show(first_day=self.period[0], last_day=last)


class ZonalLoadForm(AveragingForm):
    def rows(self) -> list[monitor.Row]:
        self.cleaned_data["day"] = self.cleaned_data["day"] or monitor.latest_day(ACTUAL_LOAD)
        return monitor.zonal_loads(*self.chosen())
