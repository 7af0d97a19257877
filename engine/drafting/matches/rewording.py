"""New words in the form of those that they replace, and old words in the form that the new French asks for."""

from collections.abc import Sequence

from engine.drafting.matches.differences import FrenchChange
from engine.drafting.matches.tagged_pair import WEAK_FRENCH, TaggedPair
from engine.text.common.folding import capitalised
from engine.text.common.function_words import is_english_content
from engine.text.common.inflection import Inflection, inflect, inflect_phrase
from engine.text.common.lexicon import english_lemma, french_lemma, is_english_verb, singular
from engine.text.common.markers import NUMBER, ORDINAL, is_marker
from engine.text.tokens.french_numbers import english_ordinal

_VERB_FORMS = {
    "VB": Inflection.BASE,
    "VBP": Inflection.BASE,
    "VBN": Inflection.PARTICIPLE,
    "VBD": Inflection.PAST,
    "VBZ": Inflection.THIRD_PERSON,
    "VBG": Inflection.GERUND,
}
_OF_TENSE = ("will", "would")


def like_replaced(words: list[str], match: TaggedPair, run: range, ours: TaggedPair, change: FrenchChange) -> list[str]:
    """`words` are to replace the match's `run`."""
    before, after, heads = match.content(change.old), ours.content(change.new), match.heads(run)
    if not (before and after and heads):
        return words
    if len(before) == len(after) == 1:
        (j,), (k,) = before, after
        if match.words[heads[-1]] == ORDINAL and ours.french[k] == NUMBER and words[-1].isdecimal():
            return [*words[:-1], english_ordinal(int(words[-1]))]  # le 5 was the 5th
        is_copied = [match.pair.spelling(i) for i in heads] == [match.pair.french_spelling(j)]
        if is_copied and not (
            french_lemma(match.french[j]) or french_lemma(ours.french[k]) or is_marker(ours.french[k])
        ):
            return [ours.pair.french_spelling(k)] if len(change.new) == 1 else words  # a command, or a product
        tags, first = (match.french_tags[j], ours.french_tags[k]), _first_content(words)
        # The tagger often takes a verb that opens a sentence for a noun.
        is_verb = any(tag.startswith("VERB") for tag in tags) or (j == 0 and match.tags[heads[0]] == "VBZ")
        if is_verb and (tags[0] == tags[1] or match.french[j][-1] == ours.french[k][-1]):
            if "be" not in words[:first] and (form := verb_form(match.words[heads[0]], match.tags[heads[0]])):
                is_alone = len(change.old) == len(change.new) == 1
                lead = [match.spelling(i) for i in range(run.start, heads[0])] if is_alone else words[:first]
                words = lead + _conjugated(words[first:], form)
        elif tags[0].startswith("NOUN") and (tags[0] == tags[1] or match.is_modifier(heads[-1])):
            words = _in_number(words, _is_plural(match.words[heads[-1]]))
    is_title = all(match.is_capitalised(i or 1) for i in heads)
    is_name_gone = match.is_french_capitalised(before[0]) and not ours.is_french_capitalised(after[0])
    return _in_title_case(words) if is_title and not is_name_gone else words


def like_neighbours(words: list[str], match: TaggedPair, gap: int, ours: TaggedPair, french: range) -> list[str]:
    """`words` are to be inserted. They get capitals if they lengthen a title, such as the name of a command."""
    content = ours.content(french)
    titled = [i for i in (gap - 1, gap) if match.is_capitalised(i) and match.pair.words[i].form.islower()]
    if not content or not titled:
        return words
    is_attached = (
        gap - 1 in titled and len(content) == 1 and ours.french[french.start] in {*WEAK_FRENCH, ours.french[content[0]]}
    )
    return _in_title_case(words) if is_attached or ours.is_french_capitalised(content[0]) else words


def reinflected(match: TaggedPair, j: int, ours: TaggedPair, k: int) -> tuple[range, list[str]] | None:
    """The match's word for a French word that is now in another form. None if English shows no difference."""
    tags, heads, english = (
        (match.french_tags[j], ours.french_tags[k]),
        match.heads(match.pair.english_of([j])),
        ours.pair.english_of([k]),
    )
    if not heads or not english:
        return None
    if match.tags[heads[-1]].startswith("NN") and not any(tag.startswith("VERB") for tag in tags):
        i, is_plural = heads[-1], ours.french[k][-1] in "sx"
        if match.is_modifier(i) or is_plural == (match.french[j][-1] in "sx"):
            return None
        return range(i, i + 1), _in_number([match.spelling(i)], is_plural)
    if tags[0] == tags[1] or not any(tag.startswith("VERB") for tag in tags):
        return None
    i, verb = heads[0], next(iter(ours.heads(english)), english[-1])
    form, was = verb_form(ours.words[verb], ours.tags[verb]), verb_form(match.words[i], match.tags[i])
    if form is None or was is None:
        return None
    lead = [word for word in ours.words[verb - 1 : verb] if word in _OF_TENSE]
    start = i - any(word in _OF_TENSE for word in match.words[i - 1 : i])
    return range(start, i + 1), lead + _conjugated([match.words[i]], form)


def verb_form(word: str, tag: str) -> Inflection | None:
    """By its spelling, since the tagger often takes a verb for a noun. The tag tells a past from a participle."""
    base = _lemma(word)
    forms = [form for form in _VERB_FORMS.values() if is_english_verb(base) and inflect(base, form) == word]
    return _VERB_FORMS[tag] if _VERB_FORMS.get(tag) in forms else next(iter(forms), None)


def _lemma(word: str) -> str:
    found = english_lemma(word.lower())
    return found if found and found.islower() else word.lower()


def _conjugated(words: Sequence[str], form: Inflection) -> list[str]:
    """By the first word, as in turned down."""
    base = _lemma(words[0])
    return inflect_phrase([base, *words[1:]], form) if is_english_verb(base) else list(words)


def _is_plural(word: str) -> bool:
    return singular(word.lower()) != word.lower()


def _in_number(words: Sequence[str], is_plural: bool) -> list[str]:
    """A noun phrase, by its head."""
    head = words.index("of", 1) - 1 if "of" in words[1:] else len(words) - 1
    word = words[head]
    if _is_plural(word) == is_plural or not word[1:].islower() or word.endswith(("us", "ss")):
        return list(words)
    changed = inflect(word.lower(), Inflection.PLURAL) if is_plural else singular(word.lower())
    return [*words[:head], capitalised(changed) if word[0].isupper() else changed, *words[head + 1 :]]


def _in_title_case(words: Sequence[str]) -> list[str]:
    is_only = not any(map(is_english_content, words))
    return [capitalised(word) if word.islower() and (is_only or is_english_content(word)) else word for word in words]


def _first_content(words: Sequence[str]) -> int:
    return next((n for n, word in enumerate(words) if is_english_content(word)), 0)
