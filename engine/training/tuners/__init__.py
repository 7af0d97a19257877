"""Tuning the weights that serve every model, and so stand in the source. Run `python -m engine.training.tuners`."""
