"""How long a session lasts."""

from django.utils.deprecation import MiddlewareMixin


class SessionLimitsMiddleware(MiddlewareMixin):
    pass
