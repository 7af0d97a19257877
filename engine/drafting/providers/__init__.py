"""A provider's part in drafts and completions: it proposes a hint, scores our best drafts, and predicts words."""
