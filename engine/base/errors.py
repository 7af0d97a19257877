"""The error that users are meant to read."""

from engine.base.messages import Message


class InputError(ValueError):
    """Bad input. It takes the arguments of a `Message`: one line that names the file, the place and the cause."""

    def __init__(self, template: object = "", /, place: object = "", **values: object) -> None:
        text = template if isinstance(template, str) else str(template)
        self.message = text if isinstance(text, Message) and not place else Message(text, place, **values)
        super().__init__(self.message)
