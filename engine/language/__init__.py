"""Pr(e): n-grams, word classes and the link grammar."""
