"""Writing the arranged pages as a Word document."""
