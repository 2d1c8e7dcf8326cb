from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.utils.deprecation import MiddlewareMixin

from mitigation.api.errors import error_response, is_api


class ApiMiddleware(MiddlewareMixin):
    """Gives the API's error shape to the failures that Django would answer with a page."""

    def process_request(self, request: HttpRequest) -> HttpResponseBase | None:
        # No record has this character in its name, and PostgreSQL cannot look for it.
        return error_response(404) if is_api(request) and "\0" in request.path_info else None

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        if not is_api(request):
            return response
        if response.status_code == 301 and request.method not in ("GET", "HEAD"):
            # A client would follow the redirect with a GET, and take the answer for success.
            return error_response(404, "Nothing was done. The address must end with a slash.")
        if response.status_code < 400 or response.get("Content-Type") == "application/json":
            return response
        shaped = error_response(response.status_code)
        shaped.cookies = response.cookies
        for header, value in response.items():
            if not header.startswith("Content-"):
                shaped[header] = value
        return shaped
