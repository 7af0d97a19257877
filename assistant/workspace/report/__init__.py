"""The effort spent on documents: the figures, their tables and charts, and the files that they export to."""

from assistant.workspace.report.figures import Figures, Report, Sentence, Session
from assistant.workspace.report.reading import read_job_report, read_report

__all__ = ["Figures", "Report", "Sentence", "Session", "read_job_report", "read_report"]
