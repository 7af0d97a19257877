"""A T5 checkpoint of t5-small's kind, tiny and with random weights, and a reviser made from it."""

import io
import json
from functools import cache

import numpy as np
import sentencepiece
from safetensors.numpy import save

from engine.providers.neural.conversion import convert_reviser
from engine.providers.neural.conversion.difference import write_difference
from tests.toy_marian import DICTIONARY

WIDTH, INNER, HEADS, LAYERS = 32, 48, 2, 2


@cache
def checkpoint_files():
    words, model = sorted({"▁|", *(f"▁{word}" for entry in DICTIONARY.items() for word in entry)}), io.BytesIO()
    sentencepiece.SentencePieceTrainer.train(
        sentence_iterator=iter(["bacdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ 0123456789 àèé.,:;?!'\"-"]),
        model_writer=model,
        model_type="char",
        character_coverage=1.0,
        user_defined_symbols=words,
        pad_id=0,
        eos_id=1,
        unk_id=2,
        bos_id=-1,
        minloglevel=2,
    )
    size = len(sentencepiece.SentencePieceProcessor(model_proto=model.getvalue()))
    config = {"model_type": "t5", "d_model": WIDTH, "d_kv": WIDTH // HEADS, "d_ff": INNER}
    config |= {"num_heads": HEADS, "num_layers": LAYERS, "vocab_size": size}
    return {
        "config.json": json.dumps(config).encode(),
        "spiece.model": model.getvalue(),
        "model.safetensors": save(_weights(size)),
    }


def write_checkpoint(folder):
    folder.mkdir(parents=True)
    for name, content in checkpoint_files().items():
        (folder / name).write_bytes(content)
    return folder


def write_reviser(folder):
    folder.mkdir(parents=True)
    write_difference({}, difference := folder.with_suffix(".difference"))
    convert_reviser(write_checkpoint(folder.with_suffix(".base")), difference, folder)
    return folder


def _weights(size):
    shapes = {"shared": (size, WIDTH)}
    for side, attentions in (("encoder", ["SelfAttention"]), ("decoder", ["SelfAttention", "EncDecAttention"])):
        shapes[f"{side}.final_layer_norm"] = (WIDTH,)
        shapes[f"{side}.block.0.layer.0.SelfAttention.relative_attention_bias"] = 32, HEADS
        for layer in (f"{side}.block.{n}.layer" for n in range(LAYERS)):
            for n, attention in enumerate(attentions):
                shapes |= {f"{layer}.{n}.{attention}.{part}": (WIDTH, WIDTH) for part in "qkvo"}
            shapes |= {f"{layer}.{n}.layer_norm": (WIDTH,) for n in range(len(attentions) + 1)}
            dense = f"{layer}.{len(attentions)}.DenseReluDense"
            shapes |= {f"{dense}.wi": (INNER, WIDTH), f"{dense}.wo": (WIDTH, INNER)}
    normal = np.random.default_rng(0).normal

    def values(name, shape):
        spread = 1.5 if name == "shared" else 0.3 if name.endswith(".q") else 1.0
        return (
            normal(1, 0.1, shape)
            if len(shape) == 1
            else normal(0, spread * (name == "shared" or shape[1] ** -0.5), shape)
        )

    return {f"{name}.weight": values(name, shape).astype(np.float32) for name, shape in shapes.items()}
