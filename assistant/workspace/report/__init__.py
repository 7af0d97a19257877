"""The effort spent on documents: the figures, their tables and charts, and the files that they export to."""

from assistant.workspace.report.figures import ConfirmedSentence, Figures, Report, Session
from assistant.workspace.report.reading import read_job_report, read_report

__all__ = ["ConfirmedSentence", "Figures", "Report", "Session", "read_job_report", "read_report"]
