"""How long work reports to whoever waits for it."""


class Progress:
    """It reports nothing. A subclass shows the progress, and may raise from any method to cancel it."""

    def begin(self, stage: str, steps: int | None = None) -> None:
        """A stage starts, and the one before it is over."""

    def advance(self, steps: int = 1) -> None:
        """Part of the stage is done."""

    def note(self, message: str) -> None:
        """A fact worth a line of its own."""


SILENT = Progress()
