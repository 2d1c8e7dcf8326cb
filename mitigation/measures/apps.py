from django.apps import AppConfig

from mitigation.core.subjects import subject_modules


class MeasuresConfig(AppConfig):
    name = "mitigation.measures"

    def ready(self) -> None:
        subject_modules(self.name, "hooks")
