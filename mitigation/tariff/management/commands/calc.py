import json
import sys
from typing import Any

from mitigation.core.commands import DeskCommand
from mitigation.tariff.calculations import answer_line


class Command(DeskCommand):
    help = 'Run the calculators: a line of {"rule": ..., "input": {...}} in, a line of result or error out.'

    def handle(self, **options: Any) -> None:
        for line in sys.stdin.buffer:
            if line.strip():
                self.stdout.write(json.dumps(answer_line(line)))
                self.stdout.flush()
