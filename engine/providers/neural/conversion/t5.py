"""T5 (Raffel and others 2020), in its first form and in the gated one that Flan uses."""

from typing import Any

import numpy as np
from ctranslate2.specs import TransformerSpec

from engine.providers.neural.conversion.checkpoint import ACTIVATIONS, PretrainedWeights

PIECES = "spiece.model", "spiece.model"
_EMBEDDINGS = "shared.weight", "encoder.embed_tokens.weight", "decoder.embed_tokens.weight"


def specification(checkpoint: PretrainedWeights) -> TransformerSpec:
    config = checkpoint.config
    config.setdefault("num_decoder_layers", config["num_layers"])
    kind = config.get("feed_forward_proj", "relu")
    spec = TransformerSpec.from_config(
        (checkpoint.layers("num_layers"), checkpoint.layers("num_decoder_layers")),
        config["num_heads"],
        activation=ACTIVATIONS["gelu_new" if kind == "gated-gelu" else kind.removeprefix("gated-")],
        ffn_glu=kind.startswith("gated-"),
        relative_attention_bias=True,
        rms_norm=True,
    )
    _set_vocabulary(spec, checkpoint)
    _set_stack(spec.encoder, checkpoint, "encoder")
    _set_stack(spec.decoder, checkpoint, "decoder")
    return spec


def _set_vocabulary(spec: TransformerSpec, checkpoint: PretrainedWeights) -> None:
    """The last rows of the embeddings are for filling in blanks, or for nothing, and are left out."""
    config, pieces = checkpoint.config, checkpoint.pieces(PIECES[0])
    shape = config["vocab_size"], config["d_model"]
    embeddings = checkpoint.tensor(checkpoint.first_of(*_EMBEDDINGS), *shape)[: len(pieces)]
    inputs = spec.encoder.embeddings[0], spec.decoder.embeddings
    # Transformers 5 calls every T5 tied, and says by another key whether it really is.
    if config.get("scale_decoder_outputs", config.get("tie_word_embeddings", True)):
        checkpoint.set_weight(embeddings, *inputs, spec.decoder.projection)
        spec.decoder.scale_outputs = config["d_model"] ** -0.5
    else:
        checkpoint.set_weight(embeddings, *inputs)
        checkpoint.set_weight(checkpoint.tensor("lm_head.weight", *shape)[: len(pieces)], spec.decoder.projection)
    spec.config.bos_token = spec.config.decoder_start_token = "<pad>"
    spec.register_source_vocabulary(pieces)
    spec.register_target_vocabulary(pieces)


def _set_stack(stack: Any, checkpoint: PretrainedWeights, side: str) -> None:
    config = checkpoint.config
    stack.scale_embeddings = False
    stack.layer_norm.gamma = checkpoint.tensor(f"{side}.final_layer_norm.weight", config["d_model"])
    bias = checkpoint.tensor(
        f"{side}.block.0.layer.0.SelfAttention.relative_attention_bias.weight",
        config.get("relative_attention_num_buckets", 32),
        config["num_heads"],
    )
    for n, layer in enumerate(stack.layer):
        name = f"{side}.block.{n}.layer"
        _set_attention(layer.self_attention, checkpoint, f"{name}.0", "SelfAttention", "qkv")
        layer.self_attention.relative_attention_bias = bias  # the first layer's serves them all
        layer.self_attention.relative_attention_max_distance = np.int32(
            config.get("relative_attention_max_distance", 128)
        )
        if side == "decoder":
            _set_attention(layer.attention, checkpoint, f"{name}.1", "EncDecAttention", "q", "kv")
        _set_feed_forward(layer.ffn, checkpoint, f"{name}.{2 if side == 'decoder' else 1}")


def _set_attention(attention: Any, checkpoint: PretrainedWeights, name: str, kind: str, *fused: str) -> None:
    width, inner = checkpoint.config["d_model"], checkpoint.config["d_kv"] * checkpoint.config["num_heads"]
    for linear, letters in zip(attention.linear, fused, strict=False):
        checkpoint.set_linear(linear, [f"{name}.{kind}.{letter}" for letter in letters], inner, width, bias=False)
    checkpoint.set_linear(attention.linear[-1], [f"{name}.{kind}.o"], width, inner, bias=False)
    attention.queries_scale = 1.0
    attention.layer_norm.gamma = checkpoint.tensor(f"{name}.layer_norm.weight", width)


def _set_feed_forward(ffn: Any, checkpoint: PretrainedWeights, name: str) -> None:
    width, inner = checkpoint.config["d_model"], checkpoint.config["d_ff"]
    inputs = (
        {"wi_0": ffn.linear_0, "wi_1": ffn.linear_0_noact} if hasattr(ffn, "linear_0_noact") else {"wi": ffn.linear_0}
    )
    for part, linear in inputs.items():
        checkpoint.set_linear(linear, [f"{name}.DenseReluDense.{part}"], inner, width, bias=False)
    checkpoint.set_linear(ffn.linear_1, [f"{name}.DenseReluDense.wo"], width, inner, bias=False)
    ffn.layer_norm.gamma = checkpoint.tensor(f"{name}.layer_norm.weight", width)
