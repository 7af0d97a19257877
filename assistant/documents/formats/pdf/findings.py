"""What a conversion found out, apart from the Word document. It is stored beside that, as JSON."""

import json
from dataclasses import asdict, dataclass, field


@dataclass
class RecognisedText:
    """One line of a scan."""

    page: int  # from 0
    bounds: list[float]  # on the page once it is upright
    words: list[str]
    confidences: list[int]


@dataclass
class ConversionNotes:
    skipped: dict[str, int] = field(default_factory=dict)
    doubtful_pages: list[int] = field(default_factory=list)  # from 1
    unread_pages: list[int] = field(default_factory=list)  # scans, left as pictures for want of Tesseract
    orientations: dict[str, list[float]] = field(default_factory=dict)  # of the recognised pages, by index
    lines: list[RecognisedText] = field(default_factory=list)  # in the order of the Word document

    def dump(self) -> bytes:
        return json.dumps(asdict(self), ensure_ascii=False).encode()

    @classmethod
    def load(cls, dumped: bytes | None) -> "ConversionNotes":
        """They are only an aid, so a document opens without them if they are lost or damaged."""
        try:
            stored = json.loads(dumped or b"{}")
            return cls(**stored | {"lines": [RecognisedText(**line) for line in stored.get("lines", ())]})
        except (ValueError, TypeError):
            return cls()
