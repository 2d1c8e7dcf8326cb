"""When a measure runs: never for a day that is already priced, nor beyond the limit of 23.4.8."""

from datetime import date, datetime, timedelta
from typing import Any

from django import forms
from django.utils import timezone
from pydantic import BaseModel

from mitigation.cases.forms.base import not_in_the_past
from mitigation.core.forms import DayField, not_in_the_future
from mitigation.market.coverage import next_open_hour
from mitigation.measures.convergence.forms import under_the_tariff
from mitigation.rules import remedies, wording
from mitigation.rules.market_time import eastern_date, start_of
from mitigation.rules.terms import Market
from mitigation.tariff.services import parameters_on

# Bids for a market day close early on the day before, so a notice given today can first govern those for
# the day after tomorrow.
DAYS_TO_FIRST_OPEN_MARKET = 2


class Period(BaseModel):
    conduct_on: date
    # None starts it as soon as notice allows, and ends it at the limit.
    first_day: date | None = None
    last_day: date | None = None

    @property
    def limit_day(self) -> date:
        return remedies.last_day_of_measure(self.conduct_on, parameters_on(self.conduct_on))

    def starts_at(self) -> datetime:
        """If notice were given now."""
        noticed = timezone.localdate() + timedelta(days=DAYS_TO_FIRST_OPEN_MARKET)
        return max(start_of(max(noticed, self.first_day or noticed)), next_open_hour(Market.DA))

    def obstacle(self) -> str | None:
        first, limit = eastern_date(self.starts_at()), self.limit_day
        if first > limit:
            return (
                f"It could not start before {wording.day(first)}, and Section 23.4.8 ends any measure for this "
                f"conduct with {wording.day(limit)}."
            )
        if self.last_day and self.last_day < first:
            return f"Its last day comes before {wording.day(first)}, the first on which it could apply."
        return None

    def in_words(self) -> str:
        start = "the second day after notice is given"
        if self.first_day:
            start = f"{wording.day(self.first_day)} or, if later, from {start}"
        limit = f"the last day that Section 23.4.8 allows after conduct on {wording.day(self.conduct_on)}"
        if self.last_day and self.last_day <= self.limit_day:
            return f"It applies from {start}, through {wording.day(self.last_day)}."
        cut = f" That cuts short its own period, to {wording.day(self.last_day)}." if self.last_day else ""
        return f"It applies from {start}, through {wording.day(self.limit_day)}, {limit}.{cut}"

    def fixed(self) -> dict[str, Any]:
        """The dates that an imposed measure keeps, whatever becomes of the parameters."""
        return {
            "conduct_on": self.conduct_on,
            "starts_at": self.starts_at(),
            "last_day": self.last_day,
            "limit_day": self.limit_day,
        }


class PeriodFields(forms.Form):
    conduct_on = DayField(
        label="Last day of the conduct",
        required=False,
        validators=[not_in_the_future, under_the_tariff],
        help_text="The limit of Section 23.4.8 runs from it.",
    )
    first_day = DayField(
        label="First market day",
        required=False,
        validators=[not_in_the_past],
        help_text="Leave it empty to start as soon as notice allows.",
    )
    last_day = DayField(
        label="Last market day",
        required=False,
        validators=[not_in_the_past],
        help_text="Leave it empty to run until the limit of Section 23.4.8.",
    )

    def period(self) -> Period:
        return Period(**{name: self.cleaned_data[name] for name in Period.model_fields})
