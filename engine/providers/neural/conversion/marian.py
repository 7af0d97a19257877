"""Marian's Transformer (Junczys-Dowmunt and others 2018), as the OPUS-MT models are published."""

from typing import Any

import numpy as np
from ctranslate2.specs import TransformerSpec

from engine.base.errors import InputError
from engine.providers.neural.conversion.checkpoint import ACTIVATIONS, PretrainedWeights

PIECES = "source.spm", "target.spm"
POSITIONS = 1024
NEVER = -1e4  # a logit
_SPECIAL = {"</s>", "<unk>", "<pad>"}
# In this order: some published files hold an `lm_head` that was never trained, which tying is meant to replace.
_EMBEDDINGS = (
    "model.shared.weight",
    "model.decoder.embed_tokens.weight",
    "model.encoder.embed_tokens.weight",
    "lm_head.weight",
)


def specification(checkpoint: PretrainedWeights) -> TransformerSpec:
    config = checkpoint.config
    if not (config.get("share_encoder_decoder_embeddings", True) and config.get("tie_word_embeddings", True)):
        raise InputError("only Marian models with shared embeddings can be installed", checkpoint.folder)
    heads = config["encoder_attention_heads"]
    if heads != config["decoder_attention_heads"] or heads < 1 or config["d_model"] % heads:
        raise checkpoint.unreadable("config.json")
    spec = TransformerSpec.from_config(
        (checkpoint.layers("encoder_layers"), checkpoint.layers("decoder_layers")),
        heads,
        pre_norm=False,
        activation=ACTIVATIONS[config["activation_function"]],
    )
    _set_vocabulary(spec, checkpoint)
    for side, stack in (("encoder", spec.encoder), ("decoder", spec.decoder)):
        stack.scale_embeddings = bool(config.get("scale_embedding"))
        stack.position_encodings.encodings = positions(POSITIONS, config["d_model"])
        for n, layer in enumerate(stack.layer):
            _set_layer(layer, checkpoint, side, f"model.{side}.layers.{n}")
    return spec


def positions(count: int, width: int) -> np.ndarray:
    """All the sines and then all the cosines, where the Transformer's paper interleaves them."""
    angles = np.arange(count)[:, None] / 10000 ** (np.arange(0, width, 2) / width)
    return np.hstack([np.sin(angles), np.cos(angles)]).astype(np.float32)


def _set_vocabulary(spec: TransformerSpec, checkpoint: PretrainedWeights) -> None:
    """Marian starts decoding from a zero embedding. Transformers adds a word for that, <pad>, which is never said.

    CTranslate2's converter drops that word for its option `start_from_zero_embedding`. We keep it, since the option
    also zeroes the whole of a prefix that is read in one pass, which is how typed text is continued.
    """
    config, ids = checkpoint.config, checkpoint.json("vocab.json")
    size, pieces = config["vocab_size"], sorted(ids, key=ids.__getitem__)
    if len(ids) != size or [ids[piece] for piece in pieces] != list(range(size)) or not ids.keys() >= _SPECIAL:
        raise InputError("the weights do not fit config.json ({name})", checkpoint.folder, name="vocab.json")
    embeddings = checkpoint.tensor(checkpoint.first_of(*_EMBEDDINGS), size, config["d_model"])
    checkpoint.set_weight(embeddings, spec.encoder.embeddings[0], spec.decoder.embeddings, spec.decoder.projection)
    bias = np.zeros(size, np.float32)
    if "final_logits_bias" in checkpoint.names:
        bias += checkpoint.tensor("final_logits_bias", 1, size)[0]
    bias[ids["<pad>"]] = NEVER
    spec.decoder.projection.bias, spec.config.decoder_start_token = bias, "<pad>"
    spec.register_source_vocabulary(pieces)
    spec.register_target_vocabulary(pieces)


def _set_layer(layer: Any, checkpoint: PretrainedWeights, side: str, name: str) -> None:
    width, inner = checkpoint.config["d_model"], checkpoint.config[f"{side}_ffn_dim"]
    _set_attention(layer.self_attention, checkpoint, f"{name}.self_attn", ("q", "k", "v"))
    if side == "decoder":
        _set_attention(layer.attention, checkpoint, f"{name}.encoder_attn", ("q",), ("k", "v"))
    checkpoint.set_linear(layer.ffn.linear_0, [f"{name}.fc1"], inner, width, bias=True)
    checkpoint.set_linear(layer.ffn.linear_1, [f"{name}.fc2"], width, inner, bias=True)
    _set_norm(layer.ffn.layer_norm, checkpoint, f"{name}.final_layer_norm")


def _set_attention(attention: Any, checkpoint: PretrainedWeights, name: str, *fused: tuple[str, ...]) -> None:
    width = checkpoint.config["d_model"]
    for linear, parts in zip(attention.linear, (*fused, ("out",)), strict=True):
        checkpoint.set_linear(linear, [f"{name}.{part}_proj" for part in parts], width, width, bias=True)
    _set_norm(attention.layer_norm, checkpoint, f"{name}_layer_norm")


def _set_norm(norm: Any, checkpoint: PretrainedWeights, name: str) -> None:
    width = checkpoint.config["d_model"]
    norm.gamma, norm.beta = checkpoint.tensor(f"{name}.weight", width), checkpoint.tensor(f"{name}.bias", width)
