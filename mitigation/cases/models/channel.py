from django.db import models


class Channel(models.TextChoices):
    """How a request reached the ISO."""

    PORTAL = "portal", "Portal"
    LETTER = "letter", "Letter"
    EMAIL = "email", "E-mail"
