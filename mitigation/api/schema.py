"""What the OpenAPI schema says of every operation: its audience, its form, its errors and its key."""

from typing import Any

from django import forms
from drf_spectacular import openapi
from drf_spectacular.extensions import OpenApiAuthenticationExtension
from drf_spectacular.plumbing import build_basic_type

from mitigation.accounts.access import audience_of
from mitigation.accounts.roles import SIGNED_OUT, Role
from mitigation.api.errors import BY_STATUS
from mitigation.api.idempotency import HEADER, KEY_PATTERN
from mitigation.core.api import NEEDS_SIGN_IN, does_give_access
from mitigation.core.api_exports import EXPORT, SPREADSHEETS
from mitigation.core.form_schema import described

ERROR = {
    "type": "object",
    "required": ["code", "detail", "fields"],
    "additionalProperties": False,
    "properties": {
        "code": {"type": "string", "description": "The kind of failure, for a program."},
        "detail": {"type": "string", "description": "The cause, for a person."},
        "fields": {
            "type": "object",
            "description": "Messages by field. `__all__` has those about the input as a whole.",
            "additionalProperties": {"type": "array", "items": {"type": "string"}},
        },
    },
}
FAILURES = {
    400: "The input is not valid, or cannot be read.",
    401: "There is no token, or it does not work.",
    403: "Not open to the caller's role, or to the token's scope.",
    404: "There is no such record, or it is another party's.",
    409: "Refused as things stand.",
    429: BY_STATUS[429][1],
}
WRITE_FAILURES = {415: BY_STATUS[415][1], 422: f"The {HEADER} was used for another request."}
KEY = {
    "in": "header",
    "name": HEADER,
    "schema": {"type": "string", "pattern": KEY_PATTERN},
    "description": "A repeat with the same key and body gets the same answer, and has no further effect.",
}


class TokenScheme(OpenApiAuthenticationExtension):
    target_class = "mitigation.api.tokens.authentication.TokenAuthentication"
    name = "token"

    def get_security_definition(self, auto_schema: Any) -> dict[str, str]:
        return {"type": "http", "scheme": "bearer", "description": "Made under API tokens, in the browser."}


class AutoSchema(openapi.AutoSchema):
    @property
    def _action(self) -> Any:
        return getattr(self.view, getattr(self.view, "action", None) or self.method.lower())

    def get_operation(self, *args: Any, **kwargs: Any) -> Any:
        if operation := super().get_operation(*args, **kwargs):
            audience = audience_of(self.view) & getattr(self._action, "audience", audience_of(self.view))
            roles = ", ".join(role.label for role in Role if role in audience)
            notes = [
                operation.get("description"),
                f"Open to: {'anyone' if SIGNED_OUT in audience else roles}.",
            ]
            if does_give_access(self._action):
                notes.append(NEEDS_SIGN_IN)
                operation["security"] = [{"cookieAuth": []}]
            operation["description"] = "\n\n".join(filter(None, notes))
            if self.method == "POST":
                operation.setdefault("parameters", []).append(dict(KEY))
            if self._is_paged:
                files = {
                    media: {"schema": build_basic_type(kind)} for (_, media), kind in SPREADSHEETS.items()
                }
                operation["responses"]["200"]["content"] |= files
        return operation

    @property
    def _is_paged(self) -> bool:
        return self.method == "GET" and bool(self._get_pagination_parameters())

    def get_override_parameters(self) -> list[Any]:
        return [*super().get_override_parameters(), *([EXPORT] if self._is_paged else [])]

    def get_request_serializer(self) -> Any:
        return getattr(self.view, "body", None) or super().get_request_serializer()

    def _get_request_for_media_type(self, serializer: Any, direction: Any = "request") -> Any:
        """`extend_schema(request=...)` may name the page's form."""
        if isinstance(serializer, forms.BaseForm):
            return described(serializer.fields), True
        if isinstance(serializer, type) and issubclass(serializer, forms.Form | forms.ModelForm):
            return described(serializer.base_fields), True
        return super()._get_request_for_media_type(serializer, direction)


def add_failures(result: dict[str, Any], **_: Any) -> dict[str, Any]:
    content = {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}
    result["components"]["schemas"]["Error"] = ERROR
    result["components"]["responses"] = {
        f"Error{status}": {"description": meaning, "content": content}
        for status, meaning in (FAILURES | WRITE_FAILURES).items()
    }
    result["components"]["responses"]["Error429"]["headers"] = {
        "Retry-After": {"schema": {"type": "integer"}}
    }
    for operations in result["paths"].values():
        for method, operation in operations.items():
            for status in FAILURES | (WRITE_FAILURES if method in ("post", "put", "patch") else {}):
                operation["responses"][str(status)] = {"$ref": f"#/components/responses/Error{status}"}
    return result
