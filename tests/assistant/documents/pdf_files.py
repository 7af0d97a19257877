"""Small PDF files, drawn line by line on A4. Places are in points from the top left corner."""

import re

_HEIGHT = 842
_FONTS = "/Z << /Type /Font /Subtype /Type1 /BaseFont /ZapfDingbats >> " + " ".join(
    f"/{key} << /Type /Font /Subtype /Type1 /BaseFont /{name} /Encoding /WinAnsiEncoding >>"
    for key, name in {"F0": "Courier", "F1": "Courier-Bold", "W": "Wingdings"}.items()
)


def text(left, top, *lines, size=10, leading=1.2):
    """Each character is 0.6 of the size wide. What stands between asterisks is bold."""
    drawn = ""
    for number, line in enumerate(lines):
        pieces = (re.sub(r"([()\\])", r"\\\1", piece) for piece in line.split("*"))
        shown = " ".join(f"/F{n % 2} {size} Tf ({piece}) Tj" for n, piece in enumerate(pieces) if piece)
        drawn += f"BT {left} {_HEIGHT - top - number * leading * size} Td {shown} ET\n"
    return drawn


def box(left, top, width, height, paint="S"):
    return f"q 0.8 g {left} {_HEIGHT - top - height} {width} {height} re {paint} Q\n"


def table(top, *rows, paint="S"):
    """Cells of 150 by 40 points, each with its lines divided by a bar."""
    return "".join(
        (box(70 + 150 * column, top + 40 * row, 150, 40, paint) if paint else "")
        + text(75 + 150 * column, top + 40 * row + 14, *cell.split("|"))
        for row, cells in enumerate(rows)
        for column, cell in enumerate(cells)
    )


def pdf(*pages, trailer="", catalog="", page="", extra=()):
    """`extra` objects are numbered on from the last page's: from 5, if there is one page."""
    kids = " ".join(f"{3 + 2 * n} 0 R" for n in range(len(pages)))
    objects = [f"<< /Type /Catalog /Pages 2 0 R {catalog} >>", f"<< /Type /Pages /Kids [{kids}] /Count {len(pages)} >>"]
    for drawn in pages:
        resources = f"/MediaBox [0 0 595 {_HEIGHT}] /Resources << /Font << {_FONTS} >> >>"
        objects.append(f"<< /Type /Page /Parent 2 0 R {resources} {page} /Contents {len(objects) + 2} 0 R >>")
        objects.append(f"<< /Length {len(drawn)} >>\nstream\n{drawn}\nendstream")
    written, offsets, length = ["%PDF-1.4\n"], [], 9
    for number, content in enumerate(objects := [*objects, *extra], 1):
        offsets.append(f"{length:010} 00000 n \n")
        written.append(f"{number} 0 obj\n{content}\nendobj\n")
        length += len(written[-1])
    written.append(f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n{''.join(offsets)}")
    written.append(f"trailer\n<< /Size {len(objects) + 1} /Root 1 0 R {trailer} >>\nstartxref\n{length}\n%%EOF\n")
    return "".join(written).encode("cp1252")
