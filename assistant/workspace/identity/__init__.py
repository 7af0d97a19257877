"""What a file is to the work already stored: new, moved, a new version, a copy, or our own output."""
