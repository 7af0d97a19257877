"""A released import path. Neural models are in `engine.providers.neural`."""
