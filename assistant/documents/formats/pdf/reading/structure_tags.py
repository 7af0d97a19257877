"""The paragraphs and headings that a tagged PDF declares."""

import ctypes
import re
from itertools import count

import pypdfium2.raw as raw

from assistant.documents.formats.pdf.page import TaggedBlock

_BLOCK = re.compile(r"P|H(\d?)|Title|LI|TD|TH|TOCI|Caption|BlockQuote|Note")
_MAX_ELEMENTS = 50_000


def read_blocks(page: object, page_number: int) -> dict[int, TaggedBlock]:
    """The innermost block that holds each piece of marked content."""
    tree = raw.FPDF_StructTree_GetForPage(page)
    if not tree:
        return {}
    blocks: dict[int, TaggedBlock] = {}
    roots = range(raw.FPDF_StructTree_CountChildren(tree))
    waiting: list[tuple[object, TaggedBlock | None]] = [
        (raw.FPDF_StructTree_GetChildAtIndex(tree, n), None) for n in roots
    ]
    for number in count():
        if not waiting or number > _MAX_ELEMENTS:
            break
        element, block = waiting.pop()
        if not element:
            continue
        if found := _BLOCK.fullmatch(kind := _type_of(element)):
            block = TaggedBlock(page_number, number, int(found[1] or kind in ("H", "Title")))
        for index in range(raw.FPDF_StructElement_CountChildren(element)):
            if child := raw.FPDF_StructElement_GetChildAtIndex(element, index):
                waiting.append((child, block))
            elif block and (content := raw.FPDF_StructElement_GetChildMarkedContentID(element, index)) >= 0:
                blocks[content] = block
    raw.FPDF_StructTree_Close(tree)
    return blocks


def _type_of(element: object) -> str:
    name = ctypes.create_string_buffer(64)
    raw.FPDF_StructElement_GetType(element, name, len(name))
    return name.raw.decode("utf-16-le", "replace").rstrip("\0")
