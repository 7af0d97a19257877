"""The peer's half of `nmt_peer.py`. It runs in the peer's environment, and reads its sentence pairs as JSON."""

import json
import random
import sys
from pathlib import Path

import sentencepiece
import torch
import transformers

SHAPES = {  # width, heads, inner width, activation, vocabulary, the id of </s>, positions, type of the weights
    "opus-mt-fr-en": (512, 8, 2048, "swish", 59_514, 0, 512, torch.float32),
    "opus-mt-tc-big-fr-en": (1024, 16, 4096, "relu", 53_017, 43_311, 1024, torch.float16),
}


def build(folder, pairs):
    width, heads, inner, activation, size, end, positions, dtype = SHAPES[folder.name]
    folder.mkdir(parents=True, exist_ok=True)
    write_vocabulary(folder, pairs, size, end)
    stack = {"layers": 6, "attention_heads": heads, "ffn_dim": inner}
    config = transformers.MarianConfig(
        vocab_size=size,
        d_model=width,
        activation_function=activation,
        max_position_embeddings=positions,
        scale_embedding=True,
        pad_token_id=size - 1,
        decoder_start_token_id=size - 1,
        eos_token_id=end,
        forced_eos_token_id=None,
        **{f"{side}_{key}": value for side in ("encoder", "decoder") for key, value in stack.items()},
    )
    torch.manual_seed(0)
    model = transformers.MarianMTModel(config)
    with torch.no_grad():
        # Biases and gains start as zeros and ones, which would hide a mistake in their conversion.
        for name, weight in model.named_parameters():
            if weight.dim() == 1:
                weight.add_(0.1 * torch.randn_like(weight))
            elif "embed_positions" not in name:
                weight.normal_(std=(2 if "shared" in name else 1) * weight.shape[1] ** -0.5)
        model.final_logits_bias.normal_()
        model.model.shared.weight[-1] = model.final_logits_bias[0, -1] = 0  # as the published conversion adds <pad>
    model.to(dtype).save_pretrained(folder)


def write_vocabulary(folder, pairs, size, end):
    pieces = set()
    for side, name in enumerate(("source.spm", "target.spm")):
        with (folder / name).open("wb") as file:
            sentencepiece.SentencePieceTrainer.train(
                sentence_iterator=(pair[side] for pair in pairs),
                model_writer=file,
                model_type="bpe",
                vocab_size=32_000,
                hard_vocab_limit=False,
                num_threads=1,
                minloglevel=2,
            )
        model = sentencepiece.SentencePieceProcessor(str(folder / name))
        pieces |= {model.id_to_piece(n) for n in range(3, len(model))}
    vocabulary = ["<unk>", *sorted(pieces)][: size - 2]
    vocabulary += [f"▁unused{n}" for n in range(size - 2 - len(vocabulary))]
    random.Random(0).shuffle(vocabulary)
    vocabulary.insert(end, "</s>")
    (folder / "vocab.json").write_text(json.dumps({piece: n for n, piece in enumerate([*vocabulary, "<pad>"])}))


@torch.no_grad()
def run(folder, pairs, pieces):
    model = transformers.AutoModelForSeq2SeqLM.from_pretrained(folder, dtype=torch.float32).eval()
    is_marian = model.config.model_type == "marian"
    tokenizer = (transformers.MarianTokenizer if is_marian else transformers.AutoTokenizer).from_pretrained(folder)
    for french, english in pairs:
        inputs = tokenizer(french, text_target=english, return_tensors="pt")
        labels, logits = inputs["labels"][0], model(**inputs).logits[0]
        logits = logits[:, :-1] if is_marian else logits  # Marian itself has no <pad> to share the probability
        greedy = model.generate(
            inputs["input_ids"], num_beams=1, max_new_tokens=pieces, bad_words_ids=[[model.config.pad_token_id]]
        )
        yield {
            "ids": [inputs["input_ids"][0].tolist(), labels.tolist()],
            "log_probabilities": logits.log_softmax(-1)[range(len(labels)), labels].tolist(),
            "greedy": tokenizer.convert_ids_to_tokens(greedy[0, 1:].tolist()),
        }


if __name__ == "__main__":
    torch.set_num_threads(1)
    transformers.logging.set_verbosity_error()
    transformers.logging.disable_progress_bar()
    if sys.argv[1] == "build":
        build(Path(sys.argv[2]), json.load(sys.stdin))
    else:
        print(json.dumps(list(run(Path(sys.argv[2]), json.load(sys.stdin), int(sys.argv[3])))))
