"""The translator's application, built on the engine."""

__version__ = "2.0.0"
