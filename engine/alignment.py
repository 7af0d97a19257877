"""Linking words and pairing sentences with a trained model."""

from engine.channel.alignment.aligner import Aligner
from engine.corpus.pairing import MAX_SENTENCES, SURE, Bead, pair_sentences
from engine.corpus.pairing.words import Dictionary
from engine.model.model import Model
from engine.model.pairing_dictionary import model_dictionary

__all__ = ["MAX_SENTENCES", "SURE", "Aligner", "Bead", "Dictionary", "Model", "model_dictionary", "pair_sentences"]
