"""The forms that are no words: what stands for things set aside (1994 paper, section 5), and folded punctuation."""

NUMBER = "<number>"  # 1 234,56  3.11.2  12-15  04 72 10 30 30
YEAR = "<year>"  # 1987  2007-2013
DECADE = "<decade>"  # les années 80, the 1980s
ORDINAL = "<ordinal>"  # 21e  XIXe
TIME = "<time>"  # 9 h 30
MONEY = "<money>"  # 500 $  2,5 milliards d'euros
PROVISION = "<provision>"  # 3(1)a)
CODE = "<code>"  # addresses, file names, placeholders, G20
NAME = "<name>"  # given by the corpus builder and the analyser, which know what is rare; never by the tokeniser

MARKERS = frozenset({NUMBER, YEAR, DECADE, ORDINAL, TIME, MONEY, PROVISION, CODE, NAME})

OPEN_QUOTE, CLOSE_QUOTE = "“", "”"
DASH = "-"  # of any length, between words
HYPHEN = "\u2010"  # joins the tokens on each side of it


def is_marker(form: str) -> bool:
    return form in MARKERS
