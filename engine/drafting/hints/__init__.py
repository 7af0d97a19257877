"""Another engine's draft as a hint.

The hint is linked to the French (`reading`), and the places where something speaks against it are found (`faults`,
`names`, `wording`). The search then runs with the rest of the hint as one more source, and the draft is the hint's
own text with just those places changed (`revising`, `splicing`).
"""
