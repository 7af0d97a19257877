"""Whether a French word has a term's part of speech. The tagger errs, so a term is withheld only on clear evidence."""

from functools import lru_cache

from engine.base.values import Term
from engine.text.common.function_words import ENGLISH
from engine.text.common.lexicon import french_lemma, is_english_verb
from engine.text.common.word_sets import word_set
from engine.text.english.aligned import French
from engine.text.french.morphology import Reading, verb_readings
from engine.text.tagging.tagger import bundled_tagger

_DETERMINERS = word_set(
    "un une des du au aux ce cet cette ces mon ma mes ton ta tes son sa ses notre nos votre vos leurs chaque tout"
)
_ARTICLES = word_set("le la les l' leur")  # they are pronouns too
_SUBJECTS = word_set("je j' tu il on ils ne n' qui se s' me m' te t' y cela ça")
_BEFORE_A_VERB = _SUBJECTS | word_set("elle elles nous vous lui")
_CLOSED = word_set("DET PRON ADP ADV CCONJ SCONJ AUX")
_RELATIONAL = ("al", "aire", "ique", "el", "ien", "oire")  # English has nouns for these adjectives: fiscal, tax
_NOMINAL = word_set("NOUN PROPN")


@lru_cache(1 << 12)
def part_of_speech(term: Term) -> str | None:
    """The glossary's, or else "noun" or "verb" where the two languages together point to it."""
    english, head = (term.english or "").lower().split(), term.french.lower().split()[0]
    if term.part_of_speech or not english:
        return term.part_of_speech
    if _is_infinitive(head):
        is_noun_too = head in ("avoir", "être") or (french_lemma(head + "s") and _share("fr", head, "NOUN") > 0.03)
        if english[0] in ("to", "be") or not is_noun_too:
            return "verb"
        is_compound = len(english) > 1 and english[1] not in ENGLISH  # credit note, but not write off
        may_be_verb = is_english_verb(english[0]) and _share("en", english[0], "VERB", "AUX") > 0.3
        return None if may_be_verb and not is_compound else "noun"
    if english[0] in ENGLISH or english[-1].endswith(("ed", "ly")) or _share("en", english[-1], "ADJ", "ADV") > 0.5:
        return None
    return None if head.endswith(_RELATIONAL) else "noun"


def _share(language: str, word: str, *tags: str) -> float:
    return sum(share for tag, share in bundled_tagger(language).shares(word).items() if tag.split(":")[0] in tags)


def _is_infinitive(word: str) -> bool:
    """The lexicon has its imperative, or the treebank has it as a verb. Dossier and ordre have neither."""
    if not word.endswith(("er", "ir", "re")):
        return False
    return any(french_lemma(word[:-2] + ending) == word for ending in ("ez", "issez")) or (
        _share("fr", word, "VERB", "AUX") > 0.4 and french_lemma(word) == word and word.endswith(("oir", "re"))
    )


def fits(wanted: str | None, reading: Reading, french: French, j: int, length: int) -> bool:
    """Whether the `length` words from position j, with the first so read, can be a term of that part of speech."""
    if reading.is_verb:
        return wanted in (None, "verb") and not _is_in_noun_phrase(french, j)
    is_noun = _tag(french, j) in _NOMINAL and _is_in_noun_phrase(french, j)
    match wanted:
        case "verb":
            return False
        case "noun":
            return _may_be_noun(french, j, length)
        case "adjective":
            return french.form(j - 1) not in _SUBJECTS and (not is_noun or _tag(french, j + length) in _NOMINAL)
        case "adverb":
            return length > 1 or not is_noun
    return True


def _tag(french: French, j: int) -> str:
    return french.tag(j).split(":")[0]


def _follows_determiner(french: French, j: int) -> bool:
    previous = french.form(j - 1)
    is_pronoun = french.form(j - 2) in _BEFORE_A_VERB or french.tag(j) == "VERB:infinitive"
    return previous in _DETERMINERS or (previous in _ARTICLES and not is_pronoun)


def _is_in_noun_phrase(french: French, j: int) -> bool:
    is_modified = _tag(french, j) in _NOMINAL and _tag(french, j - 1) in ("ADJ", "ADP", "NUM")
    return _follows_determiner(french, j) or (is_modified and not french.form(j).endswith(("er", "ir", "ant")))


def _may_be_noun(french: French, j: int, length: int) -> bool:
    tag, form = _tag(french, j), french.form(j)
    if french.form(j - 1) in _SUBJECTS:
        return False
    if length > 1:
        return not (tag == "VERB" and _tag(french, j - 1) == "AUX")  # elle est mise en demeure
    if tag == "ADJ":
        return _tag(french, j - 1) not in ("NOUN", "AUX", "ADV") and _tag(french, j + 1) != "NOUN"
    if tag in _CLOSED and tag != "AUX":
        is_alone = not french.form(j + 1)[:1].isalpha() and not french.form(j - 1)[:1].isalpha()
        return is_alone or _follows_determiner(french, j)
    if tag in ("VERB", "AUX"):
        is_verb = _share("fr", form, "VERB", "AUX") > 0.9 or any(
            french_lemma(each.lemma) for each in verb_readings(form)
        )
        return not is_verb or _follows_determiner(french, j) or _opens_label(french, j)
    return True


def _opens_label(french: French, j: int) -> bool:
    """Facture acquittée, Avoir n° 12. A verb there would have an object."""
    has_object = french.form(j + 1) in (_DETERMINERS | _ARTICLES) - {"du", "des", "au", "aux"}
    return not french.form(j - 1)[:1].isalpha() and not has_object
