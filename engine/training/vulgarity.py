"""Words that a draft may use only where the French is as coarse. Dictionaries list them under many innocent words."""

import re

_ENGLISH = re.compile(
    r"""fuck|shit|\b(?:
        arse(?:s|d|holes?|-\w+)?|(?:dumb|jack|smart|bad|half-|kick-|hard-)?ass(?:es|ed|holes?|hat|wipe)?|bastards?|bitch\w*
        |(?:blow|hand|rim)\W?jobs?|bollock\w*|boners?|boob(?:s|ies)?|bugger\w*|bull\W?dyke|butthole|chinks?|clit|cocks?
        |cock-?(?:suck|teas)\w*|coons?|crap(?:s|py|per)?|cum(?:shot)?|cunt\w*|dagos?|darkie|dick(?:s|head|wad)?|dong
        |douchebag|dykes?|fags?|faggot\w*|fanny|frigg\w+|god?damn\w*|gooks?|hard-on|hookers?|horny|japs?|jizz|kikes?
        |knobhead|knockers|krauts?|negro(?:es)?|negress|nigg(?:er|a)s?|paki|pecker|piss\w*|poof(?:ter)?s?|poontang|prick
        |puss(?:y|ies)|ragheads?|retard|schlong|shag(?:ger)?|skank\w*|slut\w*|sod(?:ding|\ off)|spics?|spastic|tits
        |titt(?:y|ies)|toss(?:er|pot)|towelhead|trann(?:y|ie)|turds?|twat\w*|wank\w*|wetback|whor(?:e|ing|ish)\w*|wogs?|wops?
        |(?:jerk|jack|suck|toss|whack|beat)\ off|get\ laid|give\ head|screw\ (?:you|over|up|around)|gang\W?bang
    )\b|^(?:tit|bonk|hump|snatch|ho)$""",
    re.VERBOSE | re.IGNORECASE,
)
_FRENCH = re.compile(
    r"""\b(?:
        (?:em|dé)?merd\w+|putains?|putes?|salopes?|salauds?|conn?ard\w*|connasses?|conneries?|encul\w+|enfoirés?|foutre
        |foutue?s?|chier|chiante?s?|chiottes?
        |couill\w+|niquer|branl(?:er|eur|ette)s?|pisser?|nichons?|pétasses?|cul(?!\ de)
    )\b""",
    re.VERBOSE,
)


def is_gratuitous(french: str, english: str) -> bool:
    """Whether the English is vulgar or a slur, and the French is not."""
    return bool(_ENGLISH.search(english)) and not _FRENCH.search(french)
