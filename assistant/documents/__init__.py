"""One module for each file format, behind one interface.

A format (`formats/`) reads a file into passages of characters and codes. A `Document` cuts those into segments of
tagged text, and on export puts the translations back in their places. Memories, glossaries, review tables and
training pairs are in `exchange/`.
"""

from assistant.documents.document import EDITION, Document, open_document
from assistant.documents.drafting import translate_document
from assistant.documents.formats import FORMATS, SUFFIXES
from assistant.documents.model.provenance import Maker, Provenance, Status
from assistant.documents.model.records import ExportReport, SourceSegment, Translation
from assistant.documents.model.tagged import Style, Tag, Tagged
from assistant.documents.model.tags import TagFault, check_tags, repair_tags
from assistant.documents.projection.projector import draft_tagged, project_tags

__all__ = [
    "EDITION",
    "FORMATS",
    "SUFFIXES",
    "Document",
    "ExportReport",
    "Maker",
    "Provenance",
    "SourceSegment",
    "Status",
    "Style",
    "Tag",
    "TagFault",
    "Tagged",
    "Translation",
    "check_tags",
    "draft_tagged",
    "open_document",
    "project_tags",
    "repair_tags",
    "translate_document",
]
