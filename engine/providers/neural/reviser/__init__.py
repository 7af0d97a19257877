"""The reviser: t5-small, fine-tuned to read our draft beside the French and to write better English."""
