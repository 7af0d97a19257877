"""Trained models' word tables, as the dictionary that pairing starts from."""

from collections.abc import Iterator, Sequence

from engine.corpus.pairing.words import Dictionary
from engine.model.model import BUNDLED, Model

MIN_PROBABILITY = 0.01


def model_dictionary(folders: Sequence[str] = ()) -> Dictionary:
    """The bundled model's, unless others are named. Models that know the same word share it equally."""
    models = [Model.load(folder) for folder in folders or [BUNDLED]]

    def translations(word: str) -> Iterator[tuple[str, float]]:
        knowing = [model for model in models if word in model.french.vocabulary]
        for model in knowing:
            channel, f = model.channel, model.french.vocabulary.ids[word]
            row = slice(channel.starts[f], channel.starts[f + 1])
            for e, probability in zip(channel.english[row].tolist(), channel.inverse[row].tolist(), strict=True):
                if probability >= MIN_PROBABILITY:
                    yield model.english.vocabulary.words[e], probability / len(knowing)

    return translations
