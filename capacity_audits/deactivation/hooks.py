from capacity_audits.audits import record
from capacity_audits.deactivation import audit

record.CONDITIONS.append(audit.conditions)
