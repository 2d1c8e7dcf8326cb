"""What every download passes through, whichever page or API route made it."""

from django.http import HttpRequest, HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import parse_header_parameters

from mitigation.accounts import access_log
from mitigation.accounts.models import User
from mitigation.core.files import DamagedFile


class DownloadMiddleware(MiddlewareMixin):
    """Listed before `ExportMiddleware`, so that it sees the exports too."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        disposition, about = parse_header_parameters(response.get("Content-Disposition", ""))
        if disposition == "attachment" and response.status_code == 200 and request.method != "HEAD":
            user = request.user if isinstance(request.user, User) else None
            detail = f"{about.get('filename', '')}, from {request.get_full_path()}"
            access_log.record(access_log.Kind.DOWNLOAD, user, detail, request)
        return response

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, DamagedFile):
            return render(request, "cases/damaged_file.html", {"damage": error}, status=409)
        return None
