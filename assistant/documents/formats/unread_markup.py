"""Files that are read as plain text although they have markup, which a draft would damage."""

import re
from pathlib import PurePath

from engine import Message

_SAMPLE = 20_000  # characters
# Each with its suffixes, and what gives it away under any name.
_MARKUPS = {
    "reStructuredText": (".rst .rest", r"^\.\. [\w-]+::|^\.\. _[^:\n]+:|<[^<>\s]+>`_"),
    "AsciiDoc": (".adoc .asciidoc .asc", r"^\[source,|^(?:include|image)::\S+\["),
    "LaTeX": (".tex .ltx .latex", r"\\(?:documentclass|usepackage|begin|section)[\[{]"),
    "MediaWiki": (".wiki .mediawiki", r"^==+[^=\n]+==+\s*$(?s:.*)\[\[[^\]\n]+\]\]"),
    "Org": (".org", r"^#\+(?i:title:|begin_)"),
    "Textile": (".textile", r"^h[1-3]\. \S"),
    "Typst": (".typ", r"^#(?:set|show) \w+[(:]"),
    "troff": (".man .roff .groff", r"^\.(?:TH|SH) "),
    "Markdown": (".mdown .mkd .qmd .rmd", r"^```\w+\s*$|\[[^\]\n]+\]\(https?://[^\s)]+\)"),
    "YAML": (".yaml .yml", r"\Afr(?:-\w+)?:\s*\n +\w+:"),
    "TOML, INI": (".toml .ini .cfg .conf .desktop", r"\A\[[\w. ]+\]\s*\n\w+ ?="),
    "Java properties": (".properties", r"(?:^\w+(?:\.\w+)+ ?=.*\n){2}"),
    "Apple strings": (".strings", r'^"[^"\n]+" = "[^\n]*";'),
    "Fluent": (".ftl", r"= .*\{ \$\w+ \}"),
    "PHP": (".php .phtml", r"<\?php\b"),
    "JavaScript": (".js .jsx .tsx .vue .svelte", r"^export default\b"),
    "Jinja, Twig": (".j2 .jinja .twig .njk .liquid", r"\{% ?(?:if|for|block|extends)\b"),
    "XML": (".svg .dita .resx .ttml .dfxp .plist", r"\A\s*<\?xml\b"),
    "HTML": (".hbs .erb .jsp .aspx .cshtml", r"</(?:p|div|li|td|h[1-6])>"),
    "MicroDVD, SubViewer": (".sub", r"^\{\d+\}\{\d+\}"),
    "LRC": (".lrc", r"^\[\d\d:\d\d\.\d\d\]"),
    "SAMI": (".smi .sami", r"(?i:<sync start=)"),
}


def markup_warnings(name: str, text: str) -> list[Message]:
    suffix, sample = PurePath(name).suffix.lower(), text[:_SAMPLE].replace("\r\n", "\n")
    named = [markup for markup, (suffixes, _) in _MARKUPS.items() if suffix in suffixes.split()]
    seen = named or [markup for markup, (_, sign) in _MARKUPS.items() if re.search(sign, sample, re.MULTILINE)]
    return [
        Message(
            "The file is read as plain text, but it has markup ({what}) that drafts may damage. "
            "Check the export, or ask the client for XLIFF.",
            what=markup,
        )
        for markup in seen[:1]
    ]
