from typing import Any

from mitigation.desk.serving import background
from mitigation.desk.serving.part import PartCommand


class Command(PartCommand):
    help = "Run the scheduler and nothing else. An installation needs one."

    def handle(self, *args: Any, **options: Any) -> None:
        background.run_scheduler()
