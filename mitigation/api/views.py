from functools import cache
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiJsonRenderer, OpenApiYamlRenderer
from drf_spectacular.utils import extend_schema
from drf_spectacular.views import SpectacularAPIView
from rest_framework.request import Request
from rest_framework.views import APIView

from mitigation.accounts.access import SignedInRequest, open_to
from mitigation.accounts.roles import SIGNED_IN


@cache
def _schema() -> dict[str, Any]:
    """It follows from the code alone, and takes seconds to build and write."""
    return SchemaGenerator().get_schema(public=True)


@cache
def _written_as(language: str) -> bytes:
    renderer: Any = OpenApiJsonRenderer if language == "json" else OpenApiYamlRenderer
    return renderer().render(_schema(), renderer.media_type, {})


@open_to(SIGNED_IN)
class SchemaView(SpectacularAPIView):
    permission_classes = APIView.permission_classes

    @extend_schema(exclude=True)
    def get(self, request: Request, *args: Any, **kwargs: Any) -> HttpResponse:
        renderer = request.accepted_renderer
        return HttpResponse(_written_as(renderer.format), content_type=renderer.media_type)


@open_to(SIGNED_IN)
def reference(request: SignedInRequest) -> HttpResponse:
    """Swagger UI from our own files. The library's page has an inline style, which the security policy forbids."""
    return render(request, "api/reference.html")
