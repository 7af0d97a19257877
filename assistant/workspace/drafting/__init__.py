"""Which draft a segment gets. The window (`queue`) and the commands (`batch`) follow the one `policy`."""
