from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN
from mitigation.api.models import Token
from mitigation.api.tokens import services
from mitigation.api.tokens.forms import TokenForm
from mitigation.api.tokens.tables import TokenFilter, TokenTable
from mitigation.core.forms import post_data
from mitigation.core.tables import listing


@open_to(SIGNED_IN)
def token_list(request: SignedInRequest) -> HttpResponse:
    tokens = Token.objects.visible_to(request.user).select_related("user", "revoked_by")
    return render(request, "api/tokens.html", listing(request, tokens, TokenTable, TokenFilter))


@open_to(SIGNED_IN)
def add_token(request: SignedInRequest) -> HttpResponse:
    form = TokenForm(post_data(request), request.user)
    if form.is_valid():
        token, secret = services.issue(request.user, **form.cleaned_data)
        return render(request, "api/token_made.html", {"token": token, "secret": secret})
    return render(request, "api/token_add.html", {"form": form})


@open_to(SIGNED_IN)
@require_POST
def revoke_token(request: SignedInRequest, pk: int) -> HttpResponse:
    token = get_object_or_404(Token.objects.visible_to(request.user), pk=pk)
    services.revoke(token, request.user)
    messages.success(request, f"The token “{token}” no longer works.")
    return redirect("tokens:list")
