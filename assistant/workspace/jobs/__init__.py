"""A paid job: its client, its files, the quote before it and the delivery after it."""
