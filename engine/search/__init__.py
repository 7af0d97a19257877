"""The stack decoder, completion and the perturbation search."""
