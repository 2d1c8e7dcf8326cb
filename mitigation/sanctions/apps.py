from django.apps import AppConfig

from mitigation.core.subjects import subject_modules


class SanctionsConfig(AppConfig):
    name = "mitigation.sanctions"

    def ready(self) -> None:
        subject_modules(self.name, "hooks")
