"""From words and shapes to lines, tables, columns and paragraphs."""
