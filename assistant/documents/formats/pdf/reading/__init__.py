"""The words and shapes that PDFium finds on a page."""
