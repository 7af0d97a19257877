"""The archives and namespaces of office files, for the tests that build them."""

import io
import zipfile

RELATIONSHIP = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
ODF = " ".join(
    f'xmlns:{prefix}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
    for prefix, name in {
        **{name: name for name in ("office", "style", "text", "table", "presentation", "chart")},
        **{"fo": "xsl-fo-compatible", "svg": "svg-compatible", "draw": "drawing"},
    }.items()
)


def pack(parts):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in parts.items():
            method = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(name), content, method)
    return packed.getvalue()


def unpack(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def relationships(*targets):
    """Each target is "kind:part", and its id is "r" and its place, from 0."""
    entries = (
        f'<Relationship Id="r{n}" Type="{RELATIONSHIP}/{kind}" Target="{part}"/>'
        for n, (kind, part) in enumerate(target.split(":") for target in targets)
    )
    return f'<Relationships xmlns="urn:relationships">{"".join(entries)}</Relationships>'
