from mitigation.cases.services.recounts import OpenDeadlines
from mitigation.tariff.effects import DEADLINE_KEEPERS

DEADLINE_KEEPERS.append(OpenDeadlines())
