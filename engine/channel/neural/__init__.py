"""A small neural joint model of translation and word order (Devlin and others 2014)."""
