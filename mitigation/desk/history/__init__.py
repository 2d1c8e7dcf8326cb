"""Who changed what, in each record that can be edited."""

from mitigation.desk.history.lines import Line
from mitigation.desk.history.subjects import SUBJECTS, History, history_of, url_for

__all__ = ["SUBJECTS", "History", "Line", "history_of", "url_for"]
