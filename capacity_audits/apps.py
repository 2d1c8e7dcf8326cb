from django.apps import AppConfig

from mitigation.core.subjects import subject_modules


class CapacityAuditsConfig(AppConfig):
    name = "capacity_audits"

    def ready(self) -> None:
        subject_modules(self.name, "hooks")
