"""Where work is kept: databases, their migrations, locks and backups."""
