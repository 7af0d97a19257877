"""What a word is, wherever the models' tokens are not needed. An accent may be a character of its own."""

import re

_ACCENTS = "\u0300-\u036f"

LETTERS = re.compile(rf"[^\W\d_]+(?:[{_ACCENTS}]+[^\W\d_]*)*")  # l'été 2 has l and été
WORD = re.compile(rf"[^\W_]+(?:[{_ACCENTS}]+[^\W_]*)*")  # with figures too
WHOLE_WORD = re.compile(rf"{WORD.pattern}(?:[-'’.,]{WORD.pattern})*")  # don't, e-mail and 1,250.50 are one each
