from dataclasses import replace

from mitigation.cases import states

ANALYSIS = replace(states.ANALYSIS, next_action="Check the worksheet, and propose a decision.")
