"""An opened document, and what a translator does to it."""
