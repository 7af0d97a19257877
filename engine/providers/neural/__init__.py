"""Neural translation models, run by CTranslate2: installing and converting them, proposing, scoring and continuing.

Their libraries are imported where they are used, so that nobody who has no such model waits for them.
"""
