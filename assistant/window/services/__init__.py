"""What works unseen: threads, the order of drafting, autosave and preferences."""
