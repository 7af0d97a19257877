"""The models as a dictionary, in both directions."""

from collections.abc import Sequence

from engine.base.values import Candidate, EnglishEntry
from engine.drafting.candidates import DICTIONARY_PLACES, with_senses
from engine.drafting.writer import TargetWord, Writer
from engine.model.ensemble import shares_of
from engine.model.model import Model
from engine.model.reader import Reader
from engine.search.sources.locutions import translations
from engine.text.common.folding import plain
from engine.text.common.markers import is_marker

MIN_PROBABILITY = 5e-4

Words = tuple[str, ...]


def look_up_french(models: Sequence[Model], reader: Reader, writer: Writer) -> list[Candidate]:
    """A word's entry comes from its links, and a longer group's from the locutions. The dictionaries add theirs."""
    for model in models:
        model.require_drafts()
    tokens, span = reader.french(writer.french.lower()), (0, len(writer.french))
    if len(tokens) == 1 and tokens[0].rendering:
        return [Candidate(tokens[0].rendering, 1.0, span)]
    forms = [token.form for token in tokens]
    found = _word_translations(models, forms[0]) if len(forms) == 1 else []
    totals: dict[str, float] = {}
    spellings: dict[str, str] = {}
    for words, probability in found or (translations(models, forms) if forms else []):
        if not any(map(is_marker, words)):
            text = writer.phrase([TargetWord(word, False, ()) for word in words])
            text = spellings.setdefault(text.lower(), text)
            totals[text] = totals.get(text, 0) + probability
    whole = max(1, sum(totals.values()))  # stored probabilities are rounded
    listed = (Candidate(text, total / whole, span) for text, total in totals.items() if total >= MIN_PROBABILITY)
    senses = [
        (span, sense)
        for finder in filter(None, (model.headwords for model in models))
        for match in finder.matches(writer.french.lower(), tokens)
        for sense in match.senses
        if match.size == len(tokens)
    ]
    ranked = sorted(listed, key=lambda candidate: -candidate.probability)
    return with_senses(ranked, senses, writer, len(ranked) + len(senses) + DICTIONARY_PLACES)


def look_up_english(models: Sequence[Model], word: str) -> EnglishEntry:
    """From the model that has seen the word most, in the case given or else in its commonest."""
    word = plain(word.strip())
    for spellings in ([word], [word.lower(), word.capitalize(), word.upper()]):
        known = [
            (model, e)
            for model in models
            for spelling in spellings
            if (e := model.english.vocabulary.ids.get(spelling, len(model.channel.fertility)))
            < len(model.channel.fertility)
        ]
        if known:
            model, e = max(known, key=lambda entry: entry[0].english.counts[entry[1]])
            french = zip(*model.channel.french_of(e), strict=True)
            fertilities = sorted(enumerate(model.channel.fertility[e].tolist()), key=lambda item: -item[1])
            return EnglishEntry(
                {model.french.vocabulary.words[f]: float(t) for f, t in french if t >= MIN_PROBABILITY},
                {count: probability for count, probability in fertilities if probability >= MIN_PROBABILITY},
            )
    return EnglishEntry({}, {})


def _word_translations(models: Sequence[Model], form: str) -> list[tuple[Words, float]]:
    knowing = [model for model in models if form in model.french.vocabulary]
    found: list[tuple[Words, float]] = []
    for model, share in zip(knowing, shares_of(knowing, [form]) if knowing else (), strict=True):
        channel, f = model.channel, model.french.vocabulary.ids[form]
        row = slice(channel.starts[f], channel.starts[f + 1])
        words = (model.english.vocabulary.words[e] for e in channel.english[row])
        found += [((word,), float(share * p)) for word, p in zip(words, channel.inverse[row], strict=True)]
    return found
