"""Fine-tuning a neural model. Only `transformer` and `trainer` import PyTorch, which translating never needs."""
