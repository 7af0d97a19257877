"""Verbs that the search gave the wrong form."""

from engine.text.common.function_words import is_english_content
from engine.text.common.inflection import Inflection, inflect
from engine.text.common.lexicon import english_lemma, french_lemma, is_english_verb, singular
from engine.text.common.markers import OPEN_QUOTE
from engine.text.common.word_sets import word_set
from engine.text.english.aligned import French, Word, english_tag, spelling
from engine.text.tagging.tagger import bundled_tagger

_PLURAL_PRONOUNS, _SINGULAR_PRONOUNS = word_set("I we you they"), word_set("he she")
_COLLECTIVES = word_set("people police staff personnel cattle")
_AUXILIARIES = word_set(
    "am is are was were be been being 's 're 'm do does did don't doesn't didn't will would shall should can cannot "
    "could may might must have has had to let"
)
# English often makes a participle of the clause that one of these opens: les personnes qui utilisent, people using.
_SUBORDINATING = word_set("qui que qu' dont où lorsque lorsqu' quand si s' comme lequel laquelle lesquels lesquelles")


def with_verbs_agreeing(french: French, words: list[Word]) -> list[Word]:
    """A verb that is in the present in French gets the present that its English subject calls for."""
    repaired = list(words)
    for i, word in enumerate(words[1:], 1):
        j = word.head
        if french.tag(j) not in ("VERB:present", "VERB:third-person") or word.is_fixed or not word.spelling.islower():
            continue
        base = english_lemma(word.spelling) or ""
        if (
            word.spelling in _AUXILIARIES - {"has", "have"}
            or base == "be"
            or not is_english_verb(base)
            or "?" in french.forms
        ):
            continue
        if sum(other.head == j and other.spelling not in _PLURAL_PRONOUNS for other in words) > 1:
            continue
        is_plural = _is_subject_plural(french, words, i)
        if is_plural is None or not _AUXILIARIES.isdisjoint(other.spelling for other in words[max(0, i - 4) : i]):
            continue
        wrong = [inflect(base, Inflection.THIRD_PERSON)] if is_plural else [base] if _is_mostly_a_verb(base) else []
        if _SUBORDINATING.isdisjoint(french.forms[:j]) and spelling(words, i + 1) != "of":
            wrong.append(inflect(base, Inflection.GERUND))
        if word.spelling in wrong and word.spelling != inflect(base, Inflection.PAST):
            repaired[i] = word._replace(spelling=base if is_plural else inflect(base, Inflection.THIRD_PERSON))
    return repaired


def _is_mostly_a_verb(word: str) -> bool:
    return english_tag(word, "and").startswith("VB")


def _is_subject_plural(french: French, words: list[Word], i: int) -> bool | None:
    """None unless the English word before the verb and the French verb agree."""
    before, j = words[i - 1], words[i].head
    if before.spelling in _PLURAL_PRONOUNS - {"you"} | _SINGULAR_PRONOUNS:
        return before.spelling in _PLURAL_PRONOUNS
    if not 0 <= before.head < j or (french.tag(j) == "VERB:present" and not french.form(j).endswith("ent")):
        return None
    is_plural = french.tag(j) == "VERB:present"
    if is_plural and before.spelling in (",", "and") and spelling(words, 0) != OPEN_QUOTE:
        return True
    if not is_english_content(before.spelling) or english_tag(before.spelling) not in ("NN", "NNS", "NNP"):
        return None
    looks_plural = singular(before.spelling) != before.spelling or before.spelling in _COLLECTIVES
    return is_plural if is_plural == looks_plural else None


def with_opening_verb(french: French, words: list[Word]) -> list[Word]:
    """An imperative is no gerund (Remplacez), and an infinitive that is the subject is one (Garder… permet)."""
    if not words or words[0].head != 0 or words[0].is_fixed or "?" in french.forms:
        return words
    first, base = words[0], english_lemma(words[0].spelling.lower()) or ""
    if not is_english_verb(base):
        return words
    if french.forms[0].endswith("ez") and first.spelling.lower() == inflect(base, Inflection.GERUND):
        return [first._replace(spelling=base), *words[1:]]
    if first.spelling == base and _is_infinitive(french.forms[0]):
        for form, tag in zip(french.forms, french.tags, strict=True):
            if form in _SUBORDINATING or tag in ("PUNCT", "PRON", "SCONJ"):
                break
            if tag.endswith("third-person"):
                return [first._replace(spelling=inflect(base, Inflection.GERUND)), *words[1:]]
    return words


def _is_infinitive(form: str) -> bool:
    """The tagger expects a noun at the start of a sentence, so it is asked in another place."""
    if form.endswith("er"):
        return french_lemma(form[:-1] + "z") == form  # and fichier is none
    tag = bundled_tagger("fr").tag(["il", "faut", form, "le"])[2]
    return form.endswith(("ir", "re")) and tag.startswith(("VERB", "AUX"))
