"""The API and its schema."""

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "mitigation.api.tokens.authentication.TokenAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": [
        "mitigation.accounts.access.InAudience",
        "mitigation.api.tokens.authentication.WithinScope",
    ],
    "DEFAULT_THROTTLE_CLASSES": ["mitigation.api.rate_limit.CallsAMinute"],
    "DEFAULT_PARSER_CLASSES": [
        "mitigation.api.parsers.JSONParser",
        "rest_framework.parsers.FormParser",
        "rest_framework.parsers.MultiPartParser",
    ],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "mitigation.api.parsers.Negotiation",
    "DEFAULT_FILTER_BACKENDS": ["mitigation.api.filters.Filters"],
    "DEFAULT_PAGINATION_CLASS": "mitigation.api.pagination.Pages",
    "DEFAULT_SCHEMA_CLASS": "mitigation.api.schema.AutoSchema",
    "EXCEPTION_HANDLER": "mitigation.api.errors.handle_exception",
    "NON_FIELD_ERRORS_KEY": "__all__",
    "PAGE_SIZE": 100,
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Mitigation Desk",
    "DESCRIPTION": "The same services and records as the pages. Money is a string of dollars, and days are "
    "Eastern. **Try it out** acts on the real records, as you or as the token given under **Authorize**.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "SERVE_INCLUDE_SCHEMA": False,
    # Pydantic describes the calculators in JSON Schema, which OpenAPI takes as it is from 3.1 on.
    "OAS_VERSION": "3.1.0",
    "POSTPROCESSING_HOOKS": [
        "mitigation.tariff.api.schema.type_each_calculator",
        "mitigation.api.step_schema.type_each_step",
        "mitigation.api.schema.add_failures",
    ],
}
