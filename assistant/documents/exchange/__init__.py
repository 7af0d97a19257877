"""What translators exchange beside documents: memories, glossaries, pairs and review tables."""
