"""The converted networks against slow and obvious ones in numpy, on random weights; then what must be refused."""

import json

import ctranslate2
import numpy as np
import pytest
from safetensors.numpy import load_file, save_file
from sentencepiece import SentencePieceProcessor

from engine import InputError
from engine.providers.neural.conversion import convert
from engine.providers.neural.network import PROMPTS, Network
from tests.toy_marian import sentence_pieces, write_checkpoint

FRENCH, ENGLISH = "Le chat dort dans la maison.", "The cat sleeps in my garden."
T5 = {"model_type": "t5", "d_model": 16, "d_kv": 6, "num_heads": 2, "d_ff": 24, "num_layers": 2}


@pytest.fixture
def folder(tmp_path):
    return write_checkpoint(tmp_path / "checkpoint")


def converted(folder, **options):
    (target := folder.with_name("converted")).mkdir(exist_ok=True)
    convert(folder, target, **options)
    return Network(target)


def change_config(folder, **changes):
    (folder / "config.json").write_text(json.dumps(json.loads((folder / "config.json").read_bytes()) | changes))


def log_softmax(x):
    x = x - x.max(axis=-1, keepdims=True)
    return x - np.log(np.exp(x).sum(axis=-1, keepdims=True))


def attend(q, k, v, heads, bias):
    q, k, v = (x.reshape(len(x), heads, -1).transpose(1, 0, 2) for x in (q, k, v))
    return np.hstack(np.exp(log_softmax(q @ k.transpose(0, 2, 1) + bias)) @ v)


def causal(length):
    return np.triu(np.full((length, length), -1e9), 1)


def marian_logits(w, source, target, activation):
    def linear(x, name):
        return x @ w[f"{name}.weight"].T + w[f"{name}.bias"]

    def norm(x, name):
        x = (x - x.mean(axis=1, keepdims=True)) / np.sqrt(x.var(axis=1, keepdims=True) + 1e-5)
        return x * w[f"{name}.weight"] + w[f"{name}.bias"]

    def attention(x, memory, name, bias=0):
        q, k, v = (linear(y, f"{name}.{part}_proj") for y, part in ((x, "q"), (memory, "k"), (memory, "v")))
        return norm(x + linear(attend(q / 8, k, v, 4, bias), f"{name}.out_proj"), f"{name}_layer_norm")

    def feed_forward(x, name):
        return norm(x + linear(activation(linear(x, f"{name}.fc1")), f"{name}.fc2"), f"{name}.final_layer_norm")

    def embedded(ids):
        angles = np.outer(range(len(ids)), 10000.0 ** -np.linspace(0, 1, 128, endpoint=False))
        return 16 * w["model.shared.weight"][ids] + np.hstack([np.sin(angles), np.cos(angles)])

    x, y, encoder, decoder = (
        embedded(source),
        embedded([-1, *target]),
        "model.encoder.layers.0",
        "model.decoder.layers.0",
    )
    x = feed_forward(attention(x, x, f"{encoder}.self_attn"), encoder)
    y = attention(attention(y, y, f"{decoder}.self_attn", causal(len(y))), x, f"{decoder}.encoder_attn")
    return (feed_forward(y, decoder) @ w["model.shared.weight"].T + w["final_logits_bias"])[:, :-1]


def t5_logits(w, source, target, gated):
    def norm(x, name):
        return x / np.sqrt((x**2).mean(axis=1, keepdims=True) + 1e-6) * w[f"{name}layer_norm.weight"]

    def attention(x, memory, name, bias=0):
        q, k, v = (y @ w[f"{name}.{part}.weight"].T for y, part in ((x, "q"), (memory, "k"), (memory, "v")))
        return attend(q, k, v, 2, bias) @ w[f"{name}.o.weight"].T

    def feed_forward(x, name):
        h = x @ w[f"{name}.{'wi_0' if gated else 'wi'}.weight"].T
        gelu = h / 2 * (1 + np.tanh(np.sqrt(2 / np.pi) * (h + 0.044715 * h**3)))
        return (gelu * (x @ w[f"{name}.wi_1.weight"].T) if gated else np.maximum(h, 0)) @ w[f"{name}.wo.weight"].T

    def stack(ids, side, memory=None):
        x, ahead = w["shared.weight"][ids], np.arange(len(ids)) - np.arange(len(ids))[:, None]
        assert len(ids) <= 8  # up to there, each distance has a bucket of its own
        buckets = np.abs(ahead) + 16 * (ahead > 0) * (side == "encoder")
        bias = w[f"{side}.block.0.layer.0.SelfAttention.relative_attention_bias.weight"][buckets].transpose(2, 0, 1)
        for name in (f"{side}.block.{n}.layer" for n in range(2)):
            h = norm(x, f"{name}.0.")
            x = x + attention(h, h, f"{name}.0.SelfAttention", bias + causal(len(ids)) * (side == "decoder"))
            if side == "decoder":
                x = x + attention(norm(x, f"{name}.1."), memory, f"{name}.1.EncDecAttention")
            last = f"{name}.{1 + (side == 'decoder')}"
            x = x + feed_forward(norm(x, f"{last}."), f"{last}.DenseReluDense")
        return norm(x, f"{side}.final_")

    y = stack(target, "decoder", stack(source, "encoder"))
    return y @ w["lm_head.weight"].T if gated else y / 4 @ w["shared.weight"].T


def random_weights(shapes):
    random = np.random.default_rng(1)
    return {
        name: (random.normal(size=shape) / np.sqrt(shape[-1]) + ("norm.weight" in name)).astype(np.float32)
        for name, shape in shapes.items()
    }


@pytest.mark.parametrize(
    ("activation", "function", "embeddings"),
    [("swish", lambda x: x / (1 + np.exp(-x)), "model.shared"), ("relu", lambda x: np.maximum(x, 0), "lm_head")],
)
def test_marian_gives_the_log_probabilities_of_the_obvious_network(folder, activation, function, embeddings):
    weights = random_weights({name: array.shape for name, array in load_file(folder / "model.safetensors").items()})
    weights["model.shared.weight"][-1] = 0
    stored = {"lm_head.weight": np.ones_like(weights["model.shared.weight"])}  # never trained, as some are published
    stored |= {name.replace("model.shared", embeddings): array for name, array in weights.items()}
    save_file(stored, folder / "model.safetensors")
    change_config(folder, activation_function=activation)
    network, ids = converted(folder, quantise=False), json.loads((folder / "vocab.json").read_bytes())
    source, target = (
        [ids[p] for p in each] for each in (network.source_pieces(FRENCH), network.target.encode(ENGLISH))
    )
    expected = log_softmax(marian_logits(weights, source, target, function))
    total = expected[range(len(target) + 1), [*target, ids["</s>"]]].sum()
    assert network.score([(FRENCH, ENGLISH)]) == pytest.approx([total], abs=1e-3)
    for words in range(1, 5):  # the last piece of each prefix is one that the network would not have chosen
        prediction = network.predict(FRENCH, " ".join(ENGLISH.split()[:words]))
        assert prediction.next_piece[:-1] == pytest.approx(np.exp(expected[words]), abs=1e-4)
    network.translator = ctranslate2.Translator(
        str(folder.with_name("converted")), compute_type="int8", intra_threads=1
    )
    by_its_own_quantiser = network.score([(FRENCH, ENGLISH)])
    assert converted(folder).score([(FRENCH, ENGLISH)]) == pytest.approx(by_its_own_quantiser, abs=0.05)


@pytest.mark.parametrize("gated", [False, True])
def test_t5_gives_the_log_probabilities_of_the_obvious_network(folder, gated, monkeypatch):
    monkeypatch.setitem(PROMPTS, "t5", "")
    (folder / "spiece.model").write_bytes(sentence_pieces()[0])
    pieces = SentencePieceProcessor(model_proto=sentence_pieces()[0])
    shapes = dict.fromkeys(("shared.weight", "lm_head.weight"), (len(pieces) + 3, 16))
    for side, kinds in (("encoder", ["SelfAttention"]), ("decoder", ["SelfAttention", "EncDecAttention"])):
        shapes[f"{side}.final_layer_norm.weight"] = (16,)
        shapes[f"{side}.block.0.layer.0.SelfAttention.relative_attention_bias.weight"] = 32, 2
        for n, (k, kind) in ((n, each) for n in range(2) for each in enumerate([*kinds, "DenseReluDense"])):
            parts = dict.fromkeys("qkv", (12, 16)) | dict.fromkeys(("wi", "wi_0", "wi_1"), (24, 16))
            for part, shape in (parts | {"o": (16, 12), "wo": (16, 24)}).items():
                shapes[f"{side}.block.{n}.layer.{k}.{kind}.{part}.weight"] = shape
            shapes[f"{side}.block.{n}.layer.{k}.layer_norm.weight"] = (16,)
    save_file(weights := random_weights(shapes), folder / "model.safetensors")
    flan = {"feed_forward_proj": "gated-gelu", "tie_word_embeddings": False} if gated else {}
    (folder / "config.json").write_text(json.dumps(T5 | flan | {"vocab_size": len(pieces) + 3}))
    source, target = [*pieces.encode(FRENCH), pieces.eos_id()], pieces.encode(ENGLISH)
    logits = t5_logits(weights, source, [pieces.pad_id(), *target], gated)[:, : len(pieces)]
    expected, network = log_softmax(logits), converted(folder, quantise=False)
    total = expected[range(len(target) + 1), [*target, pieces.eos_id()]].sum()
    assert network.score([(FRENCH, ENGLISH)]) == pytest.approx([total], abs=1e-3)
    for words in range(1, 5):
        prediction = network.predict(FRENCH, " ".join(ENGLISH.split()[:words]))
        assert prediction.next_piece == pytest.approx(np.exp(expected[words]), abs=1e-4)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"model_type": "bert"}, "only Marian and T5"),
        ({"d_model": 128}, "do not fit"),
        ({"encoder_layers": 2}, "do not fit"),
        ({"encoder_layers": 10**9}, "damaged"),
        ({"encoder_attention_heads": 0, "decoder_attention_heads": 0}, "damaged"),
        ({"vocab_size": 7}, "do not fit"),
        ({"activation_function": "tanh"}, "cannot be converted"),
        ({"tie_word_embeddings": False}, "shared embeddings"),
    ],
)
def test_a_configuration_that_cannot_be_followed_is_refused(folder, changes, cause):
    change_config(folder, **changes)
    with pytest.raises(InputError, match=cause):
        converted(folder)


@pytest.mark.parametrize("name", ["config.json", "vocab.json", "source.spm", "target.spm", "model.safetensors"])
@pytest.mark.parametrize("kept", [None, 0, 40])
def test_a_file_that_is_missing_or_cut_short_is_refused(folder, name, kept):
    content = (folder / name).read_bytes()
    (folder / name).unlink() if kept is None else (folder / name).write_bytes(content[:kept])
    with pytest.raises(InputError, match=name):
        converted(folder)


def test_a_pickle_is_never_opened(folder):
    (folder / "model.safetensors").rename(folder / "pytorch_model.bin")
    with pytest.raises(InputError, match="is a pickle"):
        converted(folder)
