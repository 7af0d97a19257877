"""Pr(f|e): Models 1 to 5, the HMM, locutions and the context models."""
