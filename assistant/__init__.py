"""The translator's application, built on the engine."""
