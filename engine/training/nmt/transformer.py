"""A converted T5 or Marian model in PyTorch, with frozen weights and a trainable difference from them.

It reads CTranslate2's variables, so any installed model can be trained on, with no checkpoint at hand.
"""

import math
from collections.abc import Callable, Sequence
from functools import partial

import torch
from torch import Tensor
from torch.nn import functional

from engine.providers.neural.conversion.difference import ADDEND, LEFT, RIGHT, Difference
from engine.providers.neural.reviser.t5 import position_buckets
from engine.providers.neural.variables import Variables

RANK = 32
ADDEND_RATE = 0.25  # of an addend's steps, beside those of the factors
EMBEDDINGS, PROJECTION = "decoder/embeddings/weight", "decoder/projection/weight"
# In the order of CTranslate2's `Activation`.
_ACTIVATIONS = functional.relu, partial(functional.gelu, approximate="tanh"), functional.silu, functional.gelu


class Packed:
    """Sentences end to end. Only attention sees them padded, so the matrix products waste nothing."""

    def __init__(self, sentences: Sequence[Sequence[int]], device: torch.device) -> None:
        lengths = torch.tensor([len(sentence) for sentence in sentences], device=device)
        self.ids = torch.tensor([n for sentence in sentences for n in sentence], device=device)
        self.longest = int(lengths.max())
        self.mask = torch.arange(self.longest, device=device) < lengths[:, None]
        self._places = self.mask.flatten().nonzero()[:, 0]
        self.positions = self._places % self.longest

    def padded(self, rows: Tensor, heads: int) -> Tensor:
        """Indexed by sentence, head, position and feature."""
        grid = rows.new_zeros(self.mask.numel(), rows.shape[1]).index_copy_(0, self._places, rows)
        return grid.view(*self.mask.shape, heads, -1).transpose(1, 2)

    def unpadded(self, grid: Tensor) -> Tensor:
        return grid.transpose(1, 2).reshape(self.mask.numel(), -1).index_select(0, self._places)


class _FrozenProduct(torch.autograd.Function):
    """rows @ weight.T through numpy, whose BLAS is faster than PyTorch's on processors that are not Intel's."""

    @staticmethod
    def forward(context, rows: Tensor, weight: Tensor) -> Tensor:  # type: ignore[no-untyped-def]
        context.weight = weight.numpy()
        return torch.from_numpy(rows.detach().numpy() @ context.weight.T)

    @staticmethod
    def backward(context, gradient: Tensor) -> tuple[Tensor, None]:  # type: ignore[no-untyped-def]
        return torch.from_numpy(gradient.numpy() @ context.weight), None


def _product(rows: Tensor, weight: Tensor) -> Tensor:
    return _FrozenProduct.apply(rows, weight) if rows.is_cpu else rows @ weight.T


class Transformer:
    """`parameters` are in units of their weights' own size, which in T5 varies 500-fold. So one rate suits them all."""

    def __init__(self, variables: Variables, device: torch.device, start: Difference | None = None) -> None:
        self.device = device
        self._frozen = {name: torch.from_numpy(variables[name]).to(device) for name in variables.arrays}
        self._frozen |= {alias: self._frozen[name] for alias, name in variables.aliases.items()}
        self._heads, self._is_t5 = int(self._frozen["decoder/num_heads"]), bool(self._frozen["decoder/pre_norm"])
        self._activation = _ACTIVATIONS[int(self._frozen["decoder/activation"])]
        self.parameters: dict[str, Tensor] = {}
        self._units: dict[str, Tensor] = {}
        generator = torch.Generator().manual_seed(0)
        for name, weight in self._frozen.items():
            if "/linear_" in name and name.endswith("weight"):
                rows = weight.square().mean(1, keepdim=True).sqrt().clamp(min=1e-4)
                self._add(name + LEFT, torch.zeros(len(weight), RANK), rows / math.sqrt(RANK), start)
                self._add(name + RIGHT, torch.randn(RANK, weight.shape[1], generator=generator), torch.ones(()), start)
            elif name.endswith(("gamma", "layer_0/self_attention/relative_attention_bias")):
                self._add(name + ADDEND, torch.zeros(weight.shape), ADDEND_RATE * weight.abs().median(), start)

    def difference(self) -> Difference:
        return {name: self._trained(name).detach().cpu().numpy() for name in self.parameters}

    def logits(self, source: Packed, target: Packed, outputs: Tensor | None = None) -> Tensor:
        """For each piece of `target`, of the piece after it: among the ids `outputs`, or else the whole vocabulary."""
        rows = self._stack("decoder", target, (self._stack("encoder", source), source))
        chosen = slice(None) if outputs is None else outputs
        logits = _product(rows * self._frozen.get("decoder/scale_outputs", 1), self._frozen[PROJECTION][chosen])
        bias = self._frozen.get("decoder/projection/bias")
        return logits if bias is None else logits + bias[chosen]

    def _add(self, name: str, initial: Tensor, unit: Tensor, start: Difference | None) -> None:
        self._units[name] = unit = unit.to(self.device)
        value = torch.from_numpy(start[name]).to(self.device) / unit if start else initial.to(self.device)
        self.parameters[name] = value.requires_grad_()

    def _trained(self, name: str) -> Tensor:
        return self.parameters[name] * self._units[name]

    def _stack(self, side: str, text: Packed, memory: tuple[Tensor, Packed] | None = None) -> Tensor:
        rows = self._frozen[EMBEDDINGS][text.ids]
        if self._frozen[f"{side}/scale_embeddings"]:
            rows = rows * math.sqrt(rows.shape[1])
        if not self._is_t5:
            rows = rows + self._frozen[f"{side}/position_encodings/encodings"][text.positions]
        bias, n = self._position_bias(side, text), 0
        while f"{side}/layer_{n}/ffn/layer_norm/gamma" in self._frozen:
            layer, n = f"{side}/layer_{n}", n + 1
            rows = self._residual(f"{layer}/self_attention", rows, partial(self._self_attention, text, bias))
            if memory:
                rows = self._residual(f"{layer}/attention", rows, partial(self._cross_attention, text, *memory))
            rows = self._residual(f"{layer}/ffn", rows, self._feed_forward)
        return self._norm(side, rows) if self._is_t5 else rows

    def _residual(self, name: str, rows: Tensor, block: Callable[[str, Tensor], Tensor]) -> Tensor:
        if self._is_t5:
            return rows + block(name, self._norm(name, rows))
        return self._norm(name, rows + block(name, rows))

    def _self_attention(self, text: Packed, bias: Tensor, name: str, rows: Tensor) -> Tensor:
        queries, keys, values = text.padded(self._linear(f"{name}/linear_0", rows), 3 * self._heads).chunk(3, 1)
        return self._linear(f"{name}/linear_1", text.unpadded(self._attend(queries, keys, values, bias)))

    def _cross_attention(self, text: Packed, memory: Tensor, source: Packed, name: str, rows: Tensor) -> Tensor:
        queries = text.padded(self._linear(f"{name}/linear_0", rows), self._heads)
        keys, values = source.padded(self._linear(f"{name}/linear_1", memory), 2 * self._heads).chunk(2, 1)
        mixed = self._attend(queries, keys, values, _hiding(source.mask[:, None, None]))
        return self._linear(f"{name}/linear_2", text.unpadded(mixed))

    def _attend(self, queries: Tensor, keys: Tensor, values: Tensor, bias: Tensor) -> Tensor:
        if not self._is_t5:
            queries = queries / math.sqrt(queries.shape[-1])
        return (queries @ keys.transpose(2, 3) + bias).softmax(-1) @ values

    def _feed_forward(self, name: str, rows: Tensor) -> Tensor:
        inner = self._activation(self._linear(f"{name}/linear_0", rows))
        if f"{name}/linear_0_noact/weight" in self._frozen:
            inner = inner * self._linear(f"{name}/linear_0_noact", rows)
        return self._linear(f"{name}/linear_1", inner)

    def _linear(self, name: str, rows: Tensor) -> Tensor:
        weight, bias = f"{name}/weight", self._frozen.get(f"{name}/bias")
        narrow = rows @ self.parameters[weight + RIGHT].T
        output = _product(rows, self._frozen[weight]).addmm_(narrow, self._trained(weight + LEFT).T)
        return output if bias is None else output + bias

    def _norm(self, name: str, rows: Tensor) -> Tensor:
        gamma = self._shifted(f"{name}/layer_norm/gamma")
        if self._is_t5:
            return rows * (rows.square().mean(1, keepdim=True) + 1e-6).rsqrt() * gamma
        return functional.layer_norm(rows, gamma.shape, gamma, self._frozen[f"{name}/layer_norm/beta"])

    def _shifted(self, name: str) -> Tensor:
        return self._frozen[name] + self._trained(name + ADDEND)

    def _position_bias(self, side: str, text: Packed) -> Tensor:
        """What is added to the scores of self-attention: the mask, and T5's relative positions."""
        places = torch.arange(text.longest, device=self.device)
        offsets = places - places[:, None]
        bias = _hiding(offsets <= 0 if side == "decoder" else text.mask[:, None, None])
        if not self._is_t5:
            return bias
        name = f"{side}/layer_0/self_attention/relative_attention"
        table, farthest = self._shifted(f"{name}_bias"), int(self._frozen[f"{name}_max_distance"])
        buckets = position_buckets(offsets.cpu().numpy(), len(table), farthest, is_causal=side == "decoder")
        return bias + functional.embedding(torch.from_numpy(buckets).to(self.device), table).permute(2, 0, 1)


def _hiding(visible: Tensor) -> Tensor:
    return torch.where(visible, 0.0, -math.inf)
