"""Another engine's draft as a hint.

The hint is linked to the French (`reading`), and the places where it conflicts with the French or with the user's
wording are found (`faults`, `names`, `wording`). The search then runs with the rest of the hint as one more source,
and the draft is the hint's own text with just those places changed (`revising`, `splicing`).
"""
