"""A document with two sessions of known work on it, for the tests of the report."""

from contextlib import closing

from assistant.documents import Tagged
from assistant.workspace.editing.effort import Effort
from assistant.workspace.editing.segment import THIS_SESSION, Origin, State
from assistant.workspace.workspace import Workspace

FRENCH = [
    "La demande arrive.",
    "Voici la demande.",
    "Le chat dort.",
    "=SOMME(A1) <script>alert(1)</script> ici.",
    "Le chien mange.",
]
# Sentence, first draft, final text, origin, keys, seconds, grade.
SESSIONS = [
    [
        (0, "The demand arrives.", "The request arrives.", Origin.ENGINE, 14, 20.0, "wrong"),
        (1, "Here is the demand.", "Here is the request.", Origin.ENGINE, 10, 10.0, "exact"),
    ],
    [
        (2, "The cat sleeps.", "The cat sleeps.", Origin.MEMORY, 0, 2.0, None),
        (3, "", "=SUM(A1) <script>alert(1)</script> here.", Origin.NONE, 40, 28.0, None),
        (4, "The dog eats.", None, Origin.ENGINE, 5, 12.0, None),
    ],
]
STROKES = 11 + 11 + 0 + 40  # demand and request have only an e in common
CHARACTERS = 20 + 20 + 15 + 40


def worked_document(folder):
    path = folder / "lettre.txt"
    path.write_text("\n\n".join(FRENCH), encoding="utf-8")
    for session in SESSIONS:
        with closing(Workspace()) as workspace, closing(workspace.open(path)) as document:
            for place, draft, final, origin, keys, seconds, grade in session:
                segment = document.segments[place]
                document.meter.record(segment.id)
                document.meter.by_segment[segment.id] = Effort(keys, 1, 2, seconds)
                document.change(
                    segment, first_draft=draft, origin=origin, target=Tagged(final or draft), state=State.EDITED
                )
                if final:
                    document.change(
                        segment, state=State.CONFIRMED, session=THIS_SESSION, confirmed_at=place, grade=grade
                    )
                    document.change(segment, fluency=place / 4)
            document.save()
    return path
