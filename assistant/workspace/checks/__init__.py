"""What looks wrong in a translation. A check only ever points: none blocks work."""

from assistant.workspace.checks.problem import Problem

__all__ = ["Problem"]
