"""Where options come from: the locutions, the word channel, unseen words, the glossary, and what was typed."""
