"""The names that a sentence shows to be names, whatever a model knows of their words: à Tours, chez L'Oréal.

A common noun needs a determiner. So a capitalised word that has none, and stands where a place or a firm would, is one.
"""

from collections.abc import Iterator, Sequence

from engine.text.common.function_words import FRENCH
from engine.text.common.lexicon import english_lemma, french_lemma
from engine.text.common.markers import NUMBER
from engine.text.common.word_sets import word_set
from engine.text.english.casing import openings
from engine.text.french.gazetteer import MAX_WORDS, bundled_gazetteer
from engine.text.french.streets import streets
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import Token

_BEFORE_A_LISTED_NAME = word_set("à de d' en vers par pour depuis via entre et ou avec contre que qu' , : ( - /")
_FIRMS = word_set("société entreprise groupe marque enseigne firme banque cabinet opérateur filiale maison agence")
_TOWNS = word_set("ville commune mairie gare aéroport port agglomération tribunal")
_REGIONS = word_set("département préfet préfète préfecture vallée région bords rives conseil départemental")
_LIVING = word_set("habite habitent habitons habitez habitant né née nés domicilié domiciliée demeurant sis sise fait")
_LEGAL_FORMS = word_set("SA S.A. SAS S.A.S. SASU SARL S.A.R.L. Sàrl EURL SNC SCI Inc. inc. Ltée ltée Cie")
_FIRMS_VERBS = word_set("a avait annonce lance vend propose emploie compte ouvre possède publie rachète investit")
_NO_SUBJECT = word_set(
    "personne rien chacun chacune nul aucun aucune quiconque monsieur madame maman papa dieu internet"
)
_COMPLEMENTS = word_set("de du des d' pour")


class Context:
    """A sentence's tokens, with the words as they were written."""

    def __init__(self, tokens: Sequence[Token], text: str) -> None:
        self.tokens, self.text = tokens, text
        self.forms = [token.form for token in tokens]
        self.words = [text[token.start : token.end] for token in tokens]
        self.opening = openings(self.forms)

    def form(self, n: int) -> str:
        return self.forms[n] if 0 <= n < len(self.forms) else ""

    def is_capitalised(self, n: int) -> bool:
        return bool(self.form(n)) and self.words[n][0].isupper() and not self.tokens[n].rendering


def evident_names(tokens: Sequence[Token], text: str) -> Iterator[range]:
    """The tokens of each name. Some may overlap."""
    yield from streets(tokens, text)
    if text.isupper():
        return
    context = Context(tokens, text)
    for n in filter(context.is_capitalised, range(len(tokens))):
        if _has_its_article(context, n):
            yield range(n, n + 2)
        elif name := _listed_phrase(context, n) or _firm(context, n):
            yield name
        elif _is_a_word(context, n) and _is_homograph(context, n):
            yield range(n, n + 1 + (context.form(n + 1) == "cedex"))
        elif _is_english_title(context, n):
            yield range(n, _run_end(context, n))


def _has_its_article(context: Context, n: int) -> bool:
    """L'Oréal and D'Amico. At the start, the article may be an ordinary one: L'Ardèche, L'Insee, L'État."""
    if context.forms[n] not in ("l'", "d'") or not context.is_capitalised(n + 1):
        return False
    word = context.words[n + 1]
    if not word.istitle() or bundled_gazetteer().english(word):
        return False
    if n and not context.opening[n] and context.forms[n - 1][-1].isalpha():
        return True
    spellings = (context.forms[n + 1], "é" + context.forms[n + 1][1:])
    return "-" not in word and not any(map(french_lemma, spellings))


def _listed_phrase(context: Context, n: int) -> range | None:
    for end in range(min(n + MAX_WORDS, len(context.tokens)), n + 1, -1):
        written = context.text[context.tokens[n].start : context.tokens[end - 1].end]
        if " " in written and bundled_gazetteer().english(written) and not context.opening[n]:
            return range(n, end)
    return None


def _firm(context: Context, n: int) -> range | None:
    """After chez or a word for a firm, or before a legal form."""
    before, end = context.form(n - 1), _run_end(context, n)
    if context.is_capitalised(n - 1) and not context.opening[n - 1]:
        return None
    if context.forms[n] in FRENCH and (context.opening[n] or end == n + 1):
        return None
    has_legal_form = not _LEGAL_FORMS.isdisjoint(context.words[n + 1 : end + 1])
    if has_legal_form and not context.opening[n]:
        return range(n, end)
    if context.words[n].isupper() and not french_lemma(context.forms[n]):
        return None  # an acronym may have an English one
    # Software has groups too: dans le groupe Affichage.
    is_introduced = before in _FIRMS and context.words[n - 1].islower() and context.form(n - 3) != "dans"
    is_political = before == "groupe" and (context.form(end) in _COMPLEMENTS or context.forms[n].endswith("s"))
    if (before == "chez" or (is_introduced and not is_political)) and context.forms[n] not in _NO_SUBJECT:
        return range(n, end)
    return range(n, end) if has_legal_form and end == n + 2 else None


def _is_a_word(context: Context, n: int) -> bool:
    """In either language: the corpus may have Gap or Bath in lower case."""
    return bool(french_lemma(context.forms[n])) or english_lemma(context.forms[n]) == context.forms[n]


def _is_homograph(context: Context, n: int) -> bool:
    """Whether a capitalised word of the dictionary stands for a place or a firm."""
    form, before, word = context.forms[n], context.form(n - 1), context.words[n]
    if form in FRENCH or form in _NO_SUBJECT or (context.is_capitalised(n + 1) and context.form(n + 1) != "cedex"):
        return False
    listed = bundled_gazetteer().english(word.capitalize())
    is_listed = listed[:1] == [word.capitalize()]
    if word.isupper():
        return is_listed and len(word) > 3 and before in ("à", NUMBER)
    if context.opening[n]:
        return _is_subject(context, n, is_listed or english_lemma(word) == word)
    if is_listed:
        is_bare = before in _BEFORE_A_LISTED_NAME | _LIVING | {NUMBER} and not _is_in_a_title(context, n)
        return is_bare or _is_a_region(context, n)
    if listed:
        return False
    postcode = context.tokens[n - 1].rendering or ""
    return (
        (len(postcode) == 5 and postcode.isdigit() and (n == 1 or any(streets(context.tokens[:n], context.text))))
        or (before == "à" and context.form(n - 2) in _LIVING)
        or (before in ("de", "d'") and context.form(n - 2) in _TOWNS and context.words[n - 2].islower())
        or _follows_a_name(context, n)
    )


def _is_a_region(context: Context, n: int) -> bool:
    """Le préfet de la Somme and dans le Lot, but not le Lot n° 2 or la Somme due, which a contract may define."""
    leading = [form for form in context.forms[max(0, n - 3) : n] if form not in ("le", "la", "l'", "de", "du", "des")]
    ends = context.form(n + 1) in ("", ",", ".", ";", ")", "et", "ou", "a", "est")
    return bool(leading) and (leading[-1] in _REGIONS or (leading[-1] == "dans" and ends))


def _follows_a_name(context: Context, n: int) -> bool:
    """Darty et Boulanger: a bare singular at the end of a list, after a word that can only be a name."""
    first = n - 2
    if context.form(n - 1) not in ("et", "ou", ",") or not context.is_capitalised(first) or context.opening[first]:
        return False
    is_bare = not context.forms[n].endswith("s") and context.form(n + 1) not in _COMPLEMENTS
    is_name = context.words[first].istitle() and not french_lemma(context.forms[first])
    return is_bare and is_name


def _is_subject(context: Context, n: int, is_listed: bool) -> bool:
    """Carrefour a ouvert, Tours est. A message may leave out its article: Fichier a été supprimé."""
    verb, tagger = context.form(n + 1), bundled_tagger("fr")
    if is_listed:
        tags = tagger.tag(["il", *context.forms[n + 1 : n + 4]])[1:2]
        return verb in ("n'", "se", "s'") or any(tag.endswith(("third-person", "past", "future")) for tag in tags)
    if verb not in _FIRMS_VERBS or context.form(n + 2) in ("été", "de", "d'", "du", ""):
        return False
    may_be_a_noun = not context.forms[n].endswith(("er", "ir", "re", "ez", "vous", "ment"))
    return may_be_a_noun and tagger.tag(context.forms[n : n + 4])[1].startswith(("VERB", "AUX"))


def _is_in_a_title(context: Context, n: int) -> bool:
    """In Plan de Masse or Nord et Sud, the capital is shared with an ordinary word."""
    first = n - 2
    is_ordinary = context.is_capitalised(first) and not bundled_gazetteer().english(context.words[first])
    return is_ordinary and not context.opening[first] and bool(french_lemma(context.forms[first]))


def _is_english_title(context: Context, n: int) -> bool:
    """A run of capitalised words that are all English, and not all French: National Hispanic Media Center."""
    run = range(n, _run_end(context, n))
    if len(run) < 3 or context.opening[n] or not all(english_lemma(context.words[k].lower()) for k in run):
        return False
    foreign = [k for k in run if not french_lemma(context.forms[k]) and context.words[k].istitle()]
    return any(not bundled_gazetteer().english(context.words[k]) for k in foreign)


def _run_end(context: Context, n: int) -> int:
    """Where the capitalised words from `n` stop."""
    end = n + 1
    while end - n < MAX_WORDS and not (end > n + 1 and context.forms[end - 1].endswith(".")):
        if context.is_capitalised(end):
            end += 1
        elif context.form(end) in ("&", "of", "for", "and") and context.is_capitalised(end + 1):
            end += 2
        else:
            break
    return end
