"""Reports over cases of every type."""

from mitigation.desk.reports.catalogue import REPORTS, Report, ReportFilter

__all__ = ["REPORTS", "Report", "ReportFilter"]
