"""Which sources, constraints and scorers a drafter uses. A new one is added here."""

from collections.abc import Sequence
from functools import partial

from engine.drafting.settings import DecoderSettings
from engine.model.ensemble import Ensemble
from engine.model.model import Model
from engine.model.reader import Reader
from engine.search.constraints import Constraint
from engine.search.constraints.endings import ends_as_french
from engine.search.constraints.facts import follows_gazetteer, keeps_acronyms, keeps_colons
from engine.search.constraints.french import leaves_no_french
from engine.search.constraints.gaps import has_no_gap
from engine.search.constraints.terms import avoids_banned_words, follows_terms
from engine.search.gathering import OptionGatherer
from engine.search.scorers import OptionScorer
from engine.search.scorers.meanings import score_meanings
from engine.search.scorers.negations import score_negations
from engine.search.scorers.omissions import score_omissions
from engine.search.scorers.preferences import score_preferences
from engine.search.scorers.senses import score_senses
from engine.search.scorers.small_words import score_small_words
from engine.search.scorers.topic import score_topic
from engine.search.sources import Source
from engine.search.sources.acronyms import acronym_options
from engine.search.sources.dates import date_range_options
from engine.search.sources.dictionary import dictionary_options
from engine.search.sources.figures import figure_options
from engine.search.sources.formulas import formula_options
from engine.search.sources.hint import hint_options
from engine.search.sources.learned import learned_options
from engine.search.sources.locutions import table_options, translations
from engine.search.sources.phrasebook import phrasebook_options
from engine.search.sources.terms import term_options
from engine.search.sources.unseen import Unseen
from engine.search.sources.words import WordSource
from engine.text.common.markers import is_marker

FULL_RENDERINGS, FAST_RENDERINGS = 24, 10  # tried for each French group
RELATIVE_RENDERINGS = 6


def option_gatherer(ensemble: Ensemble, reader: Reader, settings: DecoderSettings) -> OptionGatherer:
    models, english = ensemble.models, reader.english_words
    renderings = FAST_RENDERINGS if settings.fast else FULL_RENDERINGS
    table: Source = WordSource(ensemble) if settings.words else partial(table_options, models, renderings)
    sources: list[Source] = [table, learned_options, partial(term_options, english.vocabulary), hint_options]
    constraints: list[Constraint] = [follows_terms, avoids_banned_words]
    scorers: list[OptionScorer] = [partial(score_topic, english)]
    if not settings.words:
        constraints += [ends_as_french] if settings.uses("gaps") else [ends_as_french, has_no_gap]
        scorers += [score_omissions, score_small_words]
    for model in models if settings.uses("dictionary") else ():
        if model.headwords:
            sources.append(partial(dictionary_options, model, model.headwords))
            constraints.append(partial(leaves_no_french, model, model.headwords))
            scorers.append(partial(score_meanings, model.headwords, model.vectors))
    if settings.uses("analysis"):
        own_models = [model for model in models if not model.is_bundled]
        sources += [formula_options, date_range_options, figure_options, partial(phrasebook_options, own_models)]
        constraints.append(keeps_colons)
        if not own_models:  # a client's model knows the client's names and acronyms better
            sources.append(acronym_options)
            constraints += [keeps_acronyms, partial(follows_gazetteer, reader.analyser)]
        scorers.append(score_negations)
    if settings.uses("context"):
        scorers.append(partial(score_senses, ensemble))
    scorers.append(partial(score_preferences, ensemble))
    relatives = partial(_relative_renderings, models) if "guessing" in settings.parts else None
    return OptionGatherer(sources, constraints, scorers, Unseen(reader.analyser, relatives))


def _relative_renderings(models: Sequence[Model], form: str) -> list[tuple[tuple[str, ...], float]]:
    found = translations(models, [form])[:RELATIVE_RENDERINGS]
    return [(words, probability) for words, probability in found if not any(map(is_marker, words))]
