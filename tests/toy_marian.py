"""A Marian checkpoint as Transformers saves one, whose weights are written down and not trained.

It translates piece for piece. The decoder's attention finds the source piece at its own position, by the product of
the two position vectors, and copies that piece's code from the dimensions for French to those for English.
"""

import io
import json
from functools import cache

import numpy as np
import sentencepiece
from safetensors.numpy import save

ENTRIES = """
    Le:The La:The Un:A le:the la:the un:a une:a Nous:We Il:He est:is a:has et:and avec:with mon:my dans:in sur:on
    chat:cat chien:hound maison:house musique:music gouvernement:government politique:policy père:father fichier:file
    jardin:garden contrat:contract voiture:automobile couleur:color noir:black grande:big nouvelle:new
    aimons:love travaille:works dort:sleeps ouvre:opens signe:signs regarde:watches Ouvrez:Open
"""
DICTIONARY = dict(entry.split(":") for entry in ENTRIES.split())
WIDTH = 256
PLACES = [*range(32), *range(128, 160)]  # the sines and cosines that turn quickly
FRENCH, ENGLISH = np.arange(84, 127), np.arange(213, 256)  # and those that hardly turn, which leaves room for codes
ZERO = 127  # the slowest sine, which shows what normalising has subtracted
CONFIG = {
    "model_type": "marian",
    "activation_function": "swish",
    "scale_embedding": True,
    "d_model": WIDTH,
    **{
        f"{side}_{key}": value
        for side in ("encoder", "decoder")
        for key, value in {"layers": 1, "attention_heads": 4, "ffn_dim": 8}.items()
    },
}


def write_checkpoint(folder, *, working=True):
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in checkpoint_files(working).items():
        (folder / name).write_bytes(content)
    return folder


@cache
def checkpoint_files(working=True):
    """One that is not `working` copies the French."""
    model, pieces = sentence_pieces()
    vocabulary = ["</s>", "<unk>", *sorted(pieces), "<pad>"]  # as published, not in SentencePiece's order
    return {
        "config.json": json.dumps(CONFIG | {"vocab_size": len(vocabulary)}).encode(),
        "source.spm": model,
        "target.spm": model,
        "vocab.json": json.dumps({piece: n for n, piece in enumerate(vocabulary)}).encode(),
        "model.safetensors": save(_weights(vocabulary, DICTIONARY if working else {})),
    }


@cache
def sentence_pieces():
    """Each word of the dictionary is one piece, and any other is spelled out."""
    words, model = sorted({f"▁{word}" for entry in DICTIONARY.items() for word in entry}), io.BytesIO()
    letters = "abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789 àèé.,:;?!'\"-"
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter([letters]),
        model_writer=model,
        model_type="char",
        character_coverage=1.0,
        user_defined_symbols=words,
        pad_id=1,
        bos_id=-1,
        minloglevel=2,
    )
    loaded = sentencepiece.SentencePieceProcessor(model_proto=model.getvalue())
    return model.getvalue(), [loaded.id_to_piece(n) for n in range(3, len(loaded))]


def _weights(vocabulary, dictionary):
    codes = np.random.default_rng(0).normal(size=(len(vocabulary), len(FRENCH)))
    codes -= codes.mean(axis=1, keepdims=True)
    codes *= 0.5 / np.linalg.norm(codes, axis=1, keepdims=True)
    translations = [f"▁{dictionary[piece[1:]]}" if piece[1:] in dictionary else piece for piece in vocabulary]
    embeddings = np.zeros((len(vocabulary), WIDTH))
    embeddings[:, FRENCH], embeddings[:, ENGLISH] = codes[list(map(vocabulary.index, translations))], codes
    embeddings[-1] = 0
    weights = {"model.shared.weight": embeddings, "final_logits_bias": np.zeros((1, len(vocabulary)))}
    for side, attentions in (("encoder", ["self_attn"]), ("decoder", ["self_attn", "encoder_attn"])):
        shapes = {"fc1": (8, WIDTH), "fc2": (WIDTH, 8), "final_layer_norm": (WIDTH,)}
        for attention in attentions:
            shapes |= {f"{attention}.{part}_proj": (WIDTH, WIDTH) for part in ("q", "k", "v", "out")}
            shapes[f"{attention}_layer_norm"] = (WIDTH,)
        for name, shape in shapes.items():
            weights[f"model.{side}.layers.0.{name}.weight"] = np.ones(shape) * ("norm" in name)
            weights[f"model.{side}.layers.0.{name}.bias"] = np.zeros(shape[0])
    q, k, v, out = (
        weights[f"model.decoder.layers.0.encoder_attn.{part}_proj.weight"] for part in ("q", "k", "v", "out")
    )
    q[range(len(PLACES)), PLACES] = k[range(len(PLACES)), PLACES] = 6
    q[: len(PLACES), ZERO] = k[: len(PLACES), ZERO] = -6
    v[range(len(FRENCH)), FRENCH], out[ENGLISH, range(len(FRENCH))] = 1, 20
    weights["model.decoder.layers.0.final_layer_norm.weight"] *= 3  # how sure it is
    return {name: weight.astype(np.float16) for name, weight in weights.items()}
