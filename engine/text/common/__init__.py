"""What is known of single words in both languages: spelling, lemmas, inflection and the closed classes."""
