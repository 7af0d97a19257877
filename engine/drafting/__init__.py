"""From a sentence to its draft, its completion and its candidates."""
