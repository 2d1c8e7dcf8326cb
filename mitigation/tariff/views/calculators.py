from django.http import Http404, HttpResponse
from django.shortcuts import render

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.rules.calculators import CALCULATORS
from mitigation.tariff import results
from mitigation.tariff.forms.calculators import CalculatorForm


@open_to(SIGNED_IN)
def calculator_list(request: SignedInRequest) -> HttpResponse:
    calculators = sorted(CALCULATORS.values(), key=lambda calculator: calculator.title)
    return render(request, "tariff/calculators.html", {"calculators": calculators})


@open_to(SIGNED_IN)
def calculator_page(request: SignedInRequest, name: str) -> HttpResponse:
    if name not in CALCULATORS:
        raise Http404
    calculator = CALCULATORS[name]
    is_example = request.method == "GET" and "example" in request.GET and calculator.example is not None
    if request.method == "POST":
        form = CalculatorForm.as_sent(calculator, request.POST)
    else:
        form = CalculatorForm.of_example(calculator) if is_example else CalculatorForm(calculator)
    lines = results.lines(calculator, form.answer.result) if form.is_valid() and form.answer else []
    context = {"calculator": calculator, "form": form, "lines": lines, "is_example": is_example}
    return render(request, "tariff/calculator.html", context)
