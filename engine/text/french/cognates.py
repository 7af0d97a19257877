"""French words respelled as the English that they may be: déterminisme, determinism."""

import re
from collections.abc import Iterator

from engine.text.common.folding import without_accents

# French endings without their accents, longest first, and the English ones in order of likelihood.
_NOMINAL = {
    "iquement": "ically icly", "eusement": "ously", "ellement": "ally", "alement": "ally", "ivement": "ively",
    "ablement": "ably", "iblement": "ibly", "airement": "arily", "emment": "ently", "amment": "antly",
    "issement": "ishment", "ement": "ement ment ly ely", "isation": "isation ization", "ologue": "ologist",
    "atrice": "ator atory", "ateur": "ator er atory ative", "ifiant": "ifying", "issant": "ishing",
    "isant": "ising izing", "ifie": "ified", "aire": "ary ar arian aire", "oire": "ory oir",
    "ique": "ic ical ics ique", "isme": "ism", "iste": "ist istic", "graphe": "graph grapher", "gramme": "gram",
    "gene": "genic gen geneous", "ance": "ance ence ancy", "ence": "ence ency", "ienne": "ian",
    "ien": "ian ial ic an", "euse": "ous", "eux": "ous ic", "elle": "al", "ile": "ile il",
    "ise": "ised ized ise is", "ose": "osis ose", "ite": "ity ite itis", "ete": "ety ete et", "eur": "or er our",
    "ant": "ant ent ing ating", "aux": "al", "bre": "ber bre", "dre": "der", "tre": "ter tre", "ain": "an",
    "een": "ean", "ais": "ese", "ee": "ed ated ee", "el": "al el", "enne": "an", "en": "an", "if": "ive",
    "ie": "y ia ie", "e": "e - ed ated us um a", "": "- e ous",
}  # fmt: skip
_VERBAL = {
    "ifier": "ify", "iser": "ise ize", "iquer": "icate ic", "uire": "uce uct", "crire": "cribe", "mettre": "mit",
    "tenir": "tain", "er": "ate e -", "ir": "ish - e", "re": "- e",
}  # fmt: skip
# Changes inside the word, tried one at a time after none.
_INNER = [
    (re.compile(pattern), replacement)
    for pattern, replacement in [
        (r"^des?", "dis"), (r"^in|^im", "un"), (r"^e(?=[ctp])", "s"), (r"^contre", "counter"), (r"^sur", "super"),
        (r"^a(?=[vj])", "ad"), (r"^chim", "chem"), (r"^hem", "haem"), (r"([nmlpt])\1", r"\1"), (r"que(?=..)", "c"),
        (r"ou", "o"), (r"ou", "u"), (r"on(?=[cd])", "oun"),
    ]
]  # fmt: skip
_MIN_STEM = 3


def respellings(lemma: str, is_verb: bool) -> Iterator[str]:
    """Likeliest first. Most are no words: the caller keeps those that are."""
    bare = without_accents(lemma)
    changed = (pattern.sub(replacement, bare, count=1) for pattern, replacement in _INNER)
    for word in dict.fromkeys([bare, *changed]):
        for ending, replacements in (_VERBAL if is_verb else _NOMINAL).items():
            if word.endswith(ending) and len(stem := word.removesuffix(ending)) >= _MIN_STEM:
                yield from (stem + replacement.strip("-") for replacement in replacements.split())


def has_learned_ending(lemma: str) -> bool:
    """Whether the first respelling deserves trust even when no dictionary has it."""
    return bool(re.search(r"...(?:ique|isme|iste|isation|iser|ité|ologie|ologue|iquement)$", lemma))
