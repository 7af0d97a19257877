"""A trained model, and several together."""
