"""What works unseen: threads, drafting, autosave and preferences."""
