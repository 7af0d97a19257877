"""Analysis and synthesis: sentences, tokens, case, names and numbers, morphology."""
