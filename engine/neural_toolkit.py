"""Training neural models. It loads their libraries, which nothing in `toolkit` needs."""

from engine.training.nmt.fine_tuning import TrainingResult, train_bundled, train_for_client

__all__ = ["TrainingResult", "train_bundled", "train_for_client"]
