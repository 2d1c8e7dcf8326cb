from dataclasses import dataclass
from typing import Any

from django import forms

from consultations.guarantee.bands import Band, bands_of
from consultations.guarantee.forms.findings import FindingFields
from consultations.guarantee.terms import LevelChange, ResultTerms, Terms
from consultations.models import ConsultedResult, GuaranteeConsultation, Outcome
from mitigation.cases.forms import DeterminationForm
from mitigation.core.forms import DollarsField
from mitigation.rules import wording
from mitigation.rules.bids import Bid
from mitigation.rules.terms import Component
from mitigation.rules.units import to_dollars
from mitigation.screens.engine.guarantee import GuaranteeTest


@dataclass(frozen=True)
class Section:
    """The fields for one result."""

    result: ConsultedResult
    outcome: forms.BoundField
    bids: forms.BoundField
    levels: list[tuple[Band, forms.BoundField]]
    costs: FindingFields


class DraftForm(DeterminationForm):
    template_name = "consultations/guarantee/draft_form.html"
    case: GuaranteeConsultation

    @property
    def standing(self) -> str:
        """A revision changes what the level fields stand for, and a further request what is to be decided."""
        asked = (f"{result.posting_id}-{len(result.bids)}" for result in self.case.results.all())
        return ".".join([super().standing, *asked])

    def prepare(self) -> None:
        super().prepare()
        earlier = Terms.model_validate(self.latest.terms).results if self.latest else {}
        self.sections = [self._section(result, earlier.get(result.pk)) for result in self.case.consulted()]

    def _add(self, name: str, field: forms.Field) -> forms.BoundField:
        self.fields[name] = field
        return self[name]

    def _section(self, result: ConsultedResult, earlier: ResultTerms | None) -> Section:
        posting, costs = result.posting, FindingFields(self, result, earlier)
        open_to_it = [each for each in Outcome if costs.claims or each != Outcome.COSTS_ACCEPTED]
        allowed = [Outcome.MITIGATED] if result.has_lapsed else open_to_it
        outcome = forms.ChoiceField(
            label="Determination",
            choices=[(choice.value, choice.label) for choice in allowed],
            widget=forms.RadioSelect,
            initial=earlier.outcome if earlier else None,
            help_text="The time to decide has ended, so no relief can be granted."
            if result.has_lapsed
            else "",
            error_messages={"invalid_choice": "Choose one of the determinations shown."},
        )
        bids = forms.MultipleChoiceField(
            label="Bids that were competitive",
            choices=[(code, Bid.from_code(code).label) for code in result.bids],
            widget=forms.CheckboxSelectMultiple({"class": "compact"}),
            required=False,
            initial=earlier.bids if earlier and earlier.bids else result.bids,
        )
        revised = (
            {tuple(change.blocks): to_dollars(change.now) for change in earlier.levels} if earlier else {}
        )
        levels = [
            (
                band,
                self._add(
                    f"level_{result.pk}_{index}",
                    DollarsField(
                        label=band.label,
                        required=False,
                        limit=10_000_000 if band.component == Component.START_UP else 100_000,
                        initial=revised.get(tuple(band.blocks)),
                    ),
                ),
            )
            for index, band in enumerate(bands_of(GuaranteeTest.read(posting.tables), posting.run.parameters))
        ]
        return Section(
            result,
            self._add(f"outcome_{result.pk}", outcome),
            self._add(f"bids_{result.pk}", bids),
            levels,
            costs,
        )

    def _terms_of(self, section: Section) -> ResultTerms:
        given = self.cleaned_data
        terms = ResultTerms(outcome=given[section.outcome.name], costs=section.costs.findings())
        if terms.outcome == Outcome.COMPETITIVE:
            terms.bids = given[section.bids.name]
        elif terms.outcome == Outcome.LEVELS_REVISED:
            terms.levels = [
                LevelChange(
                    label=band.label, component=band.component, blocks=band.blocks, was=band.level, now=now
                )
                for band, field in section.levels
                if (now := given[field.name]) not in (None, band.level)
            ]
        return terms

    def _check_levels_rise(self, section: Section) -> None:
        """A block below the one before it would be raised to it, and the letter would misstate the level."""
        highest = None
        for band, field in section.levels:
            typed = self.cleaned_data[field.name]
            level = band.level if typed is None else typed
            if band.component != Component.ENERGY or level is None:
                continue
            if highest is not None and level < highest:
                self.add_error(
                    field.name, f"Levels cannot fall as output rises. Give {wording.money(highest)} or more."
                )
            highest = level if highest is None else max(highest, level)

    def clean(self) -> dict[str, Any]:
        given = super().clean()
        for section in [] if self.errors else self.sections:
            terms = self._terms_of(section)
            section.costs.check()
            if terms.outcome == Outcome.COSTS_ACCEPTED and not terms.accepted_costs:
                self.add_error(
                    section.outcome.name, "Accept some of a cost, or choose another determination."
                )
            elif terms.outcome == Outcome.MITIGATED and terms.accepted_costs:
                self.add_error(
                    section.outcome.name, "Accepted costs change the levels. Choose another determination."
                )
            elif terms.outcome == Outcome.COMPETITIVE and not terms.bids:
                self.add_error(section.bids.name, "Tick the bids that were competitive.")
            elif terms.outcome == Outcome.LEVELS_REVISED and not terms.levels:
                self.add_error(section.outcome.name, "Enter at least one revised level below.")
            elif terms.outcome == Outcome.LEVELS_REVISED:
                self._check_levels_rise(section)
        return given

    def values(self) -> dict[str, Any]:
        terms = Terms(results={section.result.pk: self._terms_of(section) for section in self.sections})
        return {"terms": terms, **self.grounds()}
