"""Analysis: French text as the tokens that a model is best able to translate (1994 paper, section 5)."""
