"""The settings for a site generator that a page may begin with, in YAML or TOML. A few of them are shown to readers."""

import json
import re

from assistant.documents.formats.placeholders import protect
from assistant.documents.formats.splicing import spell
from assistant.documents.model.passages import Change, Passage

_FRONT_MATTER = re.compile(
    r"(---|\+\+\+)[ \t]*[\r\n]+(?:#.*[\r\n]+)*[\w\"'\[-]+ ?[:=\]](?s:.*?)[\r\n](?:\1|\.\.\.)[ \t]*(?=[\r\n]|\Z)"
)
# Only a value that is all on one line.
_SHOWN = re.compile(
    r"""(?<=[\r\n])(?P<key>title|subtitle|description|summary|excerpt|sidebar_label|linkTitle)[ ]*[:=][ ]*
        (?P<value>"(?:[^"\\\r\n]|\\["\\nt])*" | '[^'\r\n]*' | \w(?:[^#\r\n]|(?<=\S)\#)*?) [ \t]*(?=[\r\n]+\S)""",
    re.VERBOSE,
)
_NEEDS_QUOTES = re.compile(r"(?i)^\W|:\s|:$|\s#|[\n\t]|^(?:[\d.,]+|yes|no|on|off|true|false|null)$")


class FrontMatter:
    def __init__(self, text: str) -> None:
        self.end = found.end() if (found := _FRONT_MATTER.match(text)) else 0
        self.quoted: dict[Passage, bool] = {}
        for setting in _SHOWN.finditer(text, 0, self.end):
            is_quoted = setting["value"][0] in "\"'"
            value = setting["value"][1:-1] if is_quoted else setting["value"]
            value = json.loads(setting["value"], strict=False) if setting["value"][0] == '"' else value
            self.quoted[Passage(protect(list(value)), setting.span("value"), setting["key"])] = is_quoted

    def render(self, change: Change) -> str:
        text = spell(change.atoms, str, lambda code: code.markup)
        if not (self.quoted[change.passage] or _NEEDS_QUOTES.search(text)):
            return text
        return json.dumps(text, ensure_ascii=False)  # which both YAML and TOML read
