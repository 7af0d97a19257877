"""Which words of the match's English came from the French that has changed, if the links can tell."""

from engine.drafting.matches.negation import FRENCH_NEGATORS, MODALS, is_negator
from engine.drafting.matches.rewording import verb_form
from engine.drafting.matches.tagged_pair import TaggedPair

NEARBY = 2  # words

_COMPARATIVES = frozenset({"plus", "moins"})
_FINITE = ("VB", "VBP", "VBZ", "VBD", "MD")
_PAIRS = {"(": ")", "“": "”", "[": "]"}


def trace(match: TaggedPair, french: range, is_replaced: bool) -> list[range] | None:
    """Runs of English words, perhaps none. None if the translation is too free for them to be replaced safely."""
    english, content = match.english(french), match.content(french)
    if not english and not _COMPARATIVES.isdisjoint(match.french[j] for j in french):
        return None  # it is part of another word, as in higher
    runs = match.runs(english)
    if doubtful := [j for j in content if not any((j, i) in match.confirmed for i in english)]:
        # Their English is among the words that nothing accounts for, unless the translator left them out.
        if len(doubtful) == len(content) and not all(_is_near(match, french, run) for run in runs):
            return None
        runs = [_with_spare(match, run) for run in runs]
        if not match.pair.english_of(content) and not any(match.is_spare(i) for run in runs for i in run):
            spare = match.runs([i for i in range(len(match.words)) if match.is_spare(i)])
            near = [run for run in spare if _is_near(match, french, run)]
            if spare and len(near) != 1:
                return None
            runs += near
            if not runs and _is_predicate(match, french):
                return None  # that is never left out, so a small word has taken its place, as must for obligatoire
        runs = match.runs(sorted({i for run in runs for i in run}))
    elif content and not is_replaced:  # the side of right side may stay beside left, but not alone
        runs = [_with_spare(match, run) for run in runs]
    if any(_is_recast(match, french, i, bool(doubtful)) for run in runs for i in run if content):
        return None
    return [_balanced(match, run) for run in runs]


def _is_near(match: TaggedPair, french: range, run: range) -> bool:
    """To the English of the French words on either side."""
    around = [*range(french.start - NEARBY, french.start), *range(french.stop, french.stop + NEARBY)]
    neighbours = match.pair.english_of(around)
    return not neighbours or any(run.start - NEARBY <= i < run.stop + NEARBY for i in neighbours)


def _with_spare(match: TaggedPair, run: range) -> range:
    return range(run.start - match.is_spare(run.start - 1), run.stop + match.is_spare(run.stop))


def _is_recast(match: TaggedPair, french: range, i: int, is_doubtful: bool) -> bool:
    """Whether this word shows that the English is built otherwise: est interdit as must not, signé as signature."""
    word, tag, tags = match.words[i], match.tags[i], [match.french_tags[j] for j in french]
    if is_negator(word):
        return FRENCH_NEGATORS.isdisjoint(match.french[j] for j in french)
    has_finite = any(each.startswith(("VERB", "AUX")) and "participle" not in each for each in tags)
    if word in MODALS:
        return not has_finite
    if i not in match.pair.content[1] or len(content := match.content(french)) > 1 or match.is_capitalised(i):
        return False
    if match.french_tags[content[0]].startswith("VERB"):
        return tag.startswith("NN") and verb_form(word, tag) is None and "participle" in match.french_tags[content[0]]
    return _is_predicate(match, french) and (tag in _FINITE or (is_doubtful and tag == "VBN"))


def _is_predicate(match: TaggedPair, french: range) -> bool:
    return french.start > 0 and match.french_tags[french.start - 1].startswith("AUX")


def _balanced(match: TaggedPair, run: range) -> range:
    """A bracket goes with its partner."""
    inside, following = match.words[run.start : run.stop], match.words[run.stop : run.stop + 1]
    is_open = any(
        [closing] == following and inside.count(opening) > inside.count(closing) for opening, closing in _PAIRS.items()
    )
    return range(run.start, run.stop + is_open)
