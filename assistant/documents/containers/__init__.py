"""What several formats are stored in: files, zip archives, XML and tables."""
