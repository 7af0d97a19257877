"""The error that users are meant to read."""


class InputError(ValueError):
    """Bad input. The message is one line that names the file, the place and the cause."""


def complaint(error: Exception) -> str:
    """The line for the user, from an InputError or from an OSError, whose own text is written for programmers."""
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename}: {error.strerror}" if error.filename else error.strerror
    return str(error)
