"""Diagnostic logging. A record holds counts, durations and the names of types, never a user's text or paths."""

import logging
import os

LEVEL_VARIABLE = "TRUCHEMENT_LOG"


def configure_logging() -> None:
    """Log to standard error at the level that TRUCHEMENT_LOG names, and not at all without it.

    Other libraries' records are left out, since they may quote a request.
    """
    level = logging.getLevelNamesMapping().get(os.environ.get(LEVEL_VARIABLE, "").upper())
    handler = logging.NullHandler() if level is None else logging.StreamHandler()
    handler.setFormatter(logging.Formatter("%(asctime)s %(levelname)s %(name)s: %(message)s"))
    for package in ("assistant", "engine"):
        logger = logging.getLogger(package)
        logger.handlers = [handler]
        logger.setLevel(level or logging.NOTSET)
