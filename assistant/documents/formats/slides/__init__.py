"""Presentations: PowerPoint's (`pptx`) and OpenDocument's (`odp`)."""
