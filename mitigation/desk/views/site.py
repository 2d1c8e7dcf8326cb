from django.contrib import messages
from django.contrib.auth import login
from django.db import DatabaseError, connection
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_safe

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.models import User
from mitigation.accounts.roles import ADMINISTRATORS, PUBLIC
from mitigation.core.forms import post_data, refusals_on
from mitigation.desk import checklist, first_administrator
from mitigation.desk.forms import FirstAdministratorForm


@open_to(PUBLIC)
@require_safe
def health(request: HttpRequest) -> HttpResponse:
    try:
        with connection.cursor() as cursor:
            cursor.execute("SELECT 1")
    except DatabaseError:
        return JsonResponse({"status": "The database cannot be reached."}, status=503)
    return JsonResponse({"status": "ok"})


@open_to(PUBLIC)
def welcome(request: HttpRequest) -> HttpResponse:
    if User.objects.administrators().exists():
        return redirect("home")
    secret = request.GET.get("secret", "")
    if not first_administrator.is_secret(secret):
        return render(request, "desk/welcome.html")
    form = FirstAdministratorForm(post_data(request))
    if form.is_valid():
        with refusals_on(form):
            login(request, first_administrator.create(secret, form))
            messages.success(request, "You are this installation’s administrator.")
            return redirect("setup")
    return render(request, "desk/welcome.html", {"form": form})


@open_to(ADMINISTRATORS)
def setup(request: SignedInRequest) -> HttpResponse:
    context = {"steps": checklist.steps(request.user), "standings": checklist.parameters_to_check()}
    return render(request, "desk/setup.html", context)
