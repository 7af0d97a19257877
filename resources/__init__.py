"""The bundled model, the taggers, sample documents and icons."""

from pathlib import Path

FOLDER = Path(__file__).parent
