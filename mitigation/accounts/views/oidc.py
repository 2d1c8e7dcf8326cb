import logging

from allauth.account.utils import get_next_redirect_url
from allauth.socialaccount.adapter import get_adapter
from allauth.socialaccount.providers.oauth2.views import OAuth2CallbackView
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET, require_POST
from requests import RequestException

from mitigation.accounts import oidc
from mitigation.accounts.access import open_to
from mitigation.accounts.roles import PUBLIC

logger = logging.getLogger(__name__)


def _provider(request: HttpRequest) -> oidc.StaffProvider:
    if not (app := oidc.configured()):
        raise Http404
    return oidc.StaffProvider(request, get_adapter().get_app(request, app["provider_id"]))


@open_to(PUBLIC)
@require_POST
def start(request: HttpRequest) -> HttpResponse:
    """Answers with a page that moves on by itself. A redirect would need the provider in `form-action`."""
    provider = _provider(request)
    try:
        url = provider.redirect(request, "login", next_url=get_next_redirect_url(request)).url
    except (RequestException, KeyError) as error:
        logger.error("The OpenID Connect provider gave no configuration: %s", error)
        oidc.turn_back(
            request, "The staff sign-in service cannot be reached. Try again, or use your password."
        )
    response = render(request, "account/oidc_start.html", {"url": url})
    response["Refresh"] = f"0; url={url}"
    return response


@open_to(PUBLIC)
@require_GET
def callback(request: HttpRequest) -> HttpResponse:
    view = OAuth2CallbackView.adapter_view(_provider(request).get_oauth2_adapter(request))
    try:
        response: HttpResponse = view(request)
    except (RequestException, KeyError) as error:
        logger.error("The OpenID Connect provider gave no usable answer: %s", error)
        oidc.turn_back(request, oidc.NOT_COMPLETED)
    return response
