"""Scans and photographs. Tesseract finds their words, and from there on they are read as any other page is."""
