"""From sentence pairs to a model, a stage at a time. A stage that was finished is not done again."""

import json
import shutil
import uuid
import zlib
from collections.abc import Sequence
from contextlib import nullcontext
from pathlib import Path

from engine.base.blas import one_blas_thread
from engine.base.errors import InputError
from engine.base.messages import Message
from engine.base.progress import SILENT, Progress
from engine.base.storage import FAST, USUAL, load_arrays, save_arrays
from engine.channel.alignment.word_channel import WordChannel
from engine.channel.locutions.table import MAX_FIELDS
from engine.corpus.arrays import Corpus, CorpusLinks
from engine.corpus.blocks import word_counts
from engine.corpus.building import CorpusSource, build_corpus
from engine.corpus.reading import Pair
from engine.corpus.store import load_corpus
from engine.drafting.field_weights import field_keys
from engine.drafting.settings import DecoderSettings
from engine.model.model import DICTIONARY, Manifest, Model, Words, save_words
from engine.search.features import named_weights
from engine.training import holdout
from engine.training.background import Background
from engine.training.checkpoints import Checkpoints, stamp
from engine.training.dictionary import train_dictionary
from engine.training.english import EnglishStages
from engine.training.linked import LinkedStages
from engine.training.links import parse_schedule, train_links
from engine.training.recipe import Recipe
from engine.training.tuning import tune
from engine.translator import Translator

__all__ = ["Recipe", "train"]

MIN_TUNING_PAIRS = 50  # pairs
WORD_CHANNEL_PAIRS = 500  # it has few weights to tune


def train(
    sources: Sequence[CorpusSource], folder: Path, recipe: Recipe | None = None, progress: Progress = SILENT
) -> None:
    """Build a model in `folder`. If this is interrupted, the same call goes on from where it stopped."""
    recipe = recipe or Recipe()
    if recipe.schedule is not None:
        parse_schedule(recipe.schedule)
    if recipe.fields and len(recipe.fields) != len(sources):
        raise InputError(
            "there are {n} corpora and {m} names of fields; give one for each", n=len(sources), m=len(recipe.fields)
        )
    if len(set(recipe.fields)) > MAX_FIELDS:
        raise InputError("a model can keep at most {n} fields apart", n=MAX_FIELDS)
    checkpoints = Checkpoints(Path(folder))
    _build(sources, checkpoints, recipe, progress)
    checkpoints.deliver(recipe.keep_work)


def _build(sources: Sequence[CorpusSource], checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> None:
    """The corpus is mapped from the work folder until this returns, and until then Windows could not delete it."""
    try:
        corpus, held_out = _read(sources, checkpoints, recipe, progress)
    except InputError:
        checkpoints.discard_unless_begun()
        raise
    tuning_pairs = list(recipe.tune) or held_out
    manifest = Manifest(pairs=len(corpus), tokenized=recipe.tokenized, parts=sorted(recipe.parts))
    manifest.drafts = recipe.reaches("locutions")
    with one_blas_thread():
        links = _link(corpus, checkpoints, recipe, progress)
        if manifest.drafts:
            linked = LinkedStages(corpus, links, checkpoints, recipe)
            linked.weigh([source.name for source in sources], progress)
            linked.count_fields()
            english = _train_parts(linked, EnglishStages(corpus, checkpoints, recipe, progress), progress)
        else:
            english = Words(corpus.english_vocabulary, word_counts(corpus.english, len(corpus.english_vocabulary)))
        french = Words(corpus.french_vocabulary, word_counts(corpus.french, len(corpus.french_vocabulary)))
        save_words(checkpoints.model, french, english)
        if manifest.drafts:
            _merge_dictionaries(french, english, checkpoints, recipe, progress)
        _compress(checkpoints, recipe, progress)
        manifest.write(checkpoints.model)
        if recipe.reaches("tuning"):
            _tune(manifest, tuning_pairs, checkpoints, recipe, progress)


def _read(
    sources: Sequence[CorpusSource], checkpoints: Checkpoints, recipe: Recipe, progress: Progress
) -> tuple[Corpus, list[Pair]]:
    """The corpus, and the pairs held out of it."""
    folder, record = checkpoints.folder / "corpus", checkpoints.folder / "held-out.json"
    quota = -(-holdout.MAX_HELD_OUT // max(1, len(sources))) if recipe.reaches("tuning") and not recipe.tune else 0
    # Only a file can be known to be the same without reading it.
    stamps = [stamp(Path(source.name)) or uuid.uuid4() for source in sources]
    intermediate = "intermediate" in recipe.parts
    with checkpoints.stage("corpus", [stamps, recipe.tokenized, intermediate, quota]) as needed:
        if needed:
            held: list[Pair] = []
            if quota:
                sources = [CorpusSource(name, holdout.hold_out(pairs, quota, held)) for name, pairs in sources]
            build_corpus(sources, folder, tokenized=recipe.tokenized, intermediate=intermediate, progress=progress)
            record.write_text(json.dumps(held))
    corpus = load_corpus(folder)
    checkpoints.basis = [zlib.crc32(array.data) for array in (*corpus.french, *corpus.english, corpus.origins)]
    return corpus, [(french, english) for french, english in json.loads(record.read_text())]


def _link(corpus: Corpus, checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> CorpusLinks:
    record, channel = checkpoints.folder / "links.part", recipe.reaches("locutions")
    checkpoints.basis = [checkpoints.basis, recipe.schedule, channel]
    with checkpoints.stage("links", []) as needed:
        if needed:
            checkpoints.clear_model()
            work = checkpoints.scratch("links")
            linking = train_links(
                corpus,
                work,
                schedule=recipe.schedule,
                channel=channel,
                threads=recipe.threads,
                cluster=recipe.cluster,
                progress=progress,
            )
            linking.aligner.save(checkpoints.model)
            if linking.channel:
                linking.channel.save(checkpoints.model)
            save_arrays(record, linking.links._asdict(), FAST)
            shutil.rmtree(work, ignore_errors=True)
    return CorpusLinks(**load_arrays(record))


def _train_parts(linked: LinkedStages, english: EnglishStages, progress: Progress) -> Words:
    """The network needs one thread for a long time, so the other parts are trained beside it."""
    recipe = linked.recipe
    beside = recipe.threads > 1 and linked.has_network
    threads = recipe.threads - beside
    with Background(linked.network, progress) if beside else nullcontext():
        english.ngrams(progress)
        english.field_ngrams(progress)
        english.field_mixture(linked.fields)
        english.classes(progress)
        english.vectors(progress)
        linked.locutions(threads, progress)
        linked.context(threads, progress)
        english.grammar(threads, progress)
    if not beside:
        linked.network(progress)
    return english.words


def _merge_dictionaries(
    french: Words, english: Words, checkpoints: Checkpoints, recipe: Recipe, progress: Progress
) -> None:
    stamps = [stamp(path) or uuid.uuid4() for path in (*recipe.dictionaries, *recipe.english)]
    with checkpoints.stage("dictionary", stamps) as needed:
        if needed and recipe.dictionaries:
            progress.begin("Merging the dictionaries")
            dictionary = train_dictionary(recipe.dictionaries, french, english, WordChannel.load(checkpoints.model))
            dictionary.save(checkpoints.model / DICTIONARY)
            progress.note(Message("Kept {n:,} senses", n=len(dictionary)))
        elif needed:
            (checkpoints.model / DICTIONARY).unlink(missing_ok=True)


def _compress(checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> None:
    """A part that was made again has a new stamp, and is compressed again."""
    for path in sorted(checkpoints.model.glob("locution*.part")) if recipe.compression != USUAL else ():
        if not checkpoints.is_done(path.stem + "-compression", [stamp(path), recipe.compression]):
            progress.begin("Compressing the locutions")
            save_arrays(path, load_arrays(path), recipe.compression)
            checkpoints.mark_done(path.stem + "-compression", [stamp(path), recipe.compression])


def _tune(manifest: Manifest, pairs: list[Pair], checkpoints: Checkpoints, recipe: Recipe, progress: Progress) -> None:
    if len(pairs) < MIN_TUNING_PAIRS:
        progress.note(Message("The usual weights are kept, since tuning needs at least {n} pairs", n=MIN_TUNING_PAIRS))
        return
    model = Model.load(checkpoints.model)
    for words, sample in ((False, pairs), (True, pairs[:: -(-len(pairs) // WORD_CHANNEL_PAIRS)])):
        settings = DecoderSettings(recipe.parts, words)
        record = checkpoints.folder / f"tuned-{settings.channel}.json"
        with checkpoints.stage(
            record.stem, [manifest.checksums, manifest.parts, sample, recipe.tuning_rounds]
        ) as needed:
            if needed:
                drafter = Translator([model], settings).drafter
                tune(drafter, sample, recipe.tuning_rounds, recipe.threads, progress)
                keys = [settings.channel, *field_keys(model, settings.channel)]
                rows = (named_weights(row, drafter.tunable) for row in (drafter.weights, *drafter.field_weights))
                record.write_text(json.dumps(dict(zip(keys, rows, strict=True))))
        manifest.weights |= json.loads(record.read_text())
    manifest.write(checkpoints.model)
