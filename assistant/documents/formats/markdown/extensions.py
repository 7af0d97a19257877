"""The blocks that site generators add to Markdown: call-out boxes, shortcodes, and MDX's components.

CommonMark would run their lines into the paragraphs around them. So its parser is shown each as a heading, whose text
is whatever the line has for readers.
"""

import re

JSX_EXPRESSION = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+\}"
_ATTRIBUTE = rf"""[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|{JSX_EXPRESSION}))?|{JSX_EXPRESSION}"""
JSX_TAG = rf"</?(?:[a-zA-Z][\w.:-]*(?:\s+(?:{_ATTRIBUTE}))*+\s*/?)?>"

_MARGIN = re.compile(r"[ \t>]*")
_TITLED = re.compile(
    r"""(?: :{3,}[ ]*(?:\{\w+\}|[\w-]*)           # VuePress, Docusaurus, Pandoc and MyST
          | /{3,}[ ]*(?:[\w-]+[ ]*\|?|$)          # PyMdown
          | \[![A-Za-z-]+\][+-]?(?![(\[])         # GitHub and Obsidian
        )(?P<rest>.*)""",
    re.VERBOSE,
)
_INDENTED = re.compile(r"""(?:(?:!!!|\?\?\?\+?)[ ]*[\w -]+?|===[+!]*(?=[ ]+"))[ ]*(?:"(?P<title>.*)")?[ ]*""")  # MkDocs
_TITLE = re.compile(r"""\[(.*)\](?:\{.*\})?|\{.*\btitle="([^"]*)".*\}|\{.*\}[ :]*|"(.*)"|(.*?)[ :]*""")
_SHORTCODE = re.compile(r"(?:\{\{[<%](?:(?![>%]\}\}).)*[>%]\}\}|\{%(?:(?!%\}).)*%\})[ ]*")
_FENCE = re.compile(
    r"(?P<fence>`{3,}|~{3,})(?:\{(?P<box>admonition|attention|caution|danger|hint|important|note|tip|warning)\})?(?P<rest>.*)"
)
_MODULE = r"""(?:import (?:[{*"']|\w+,? (?:from|\{))|export (?:[{*]|(?:async|class|const|default|function|let|var) ))"""
_PROGRAM = re.compile(rf"(?m)^{_MODULE}.*(?:\n.+)*|^[ \t]*(?:(?:{JSX_TAG}|{JSX_EXPRESSION})[ \t]*)++$")
_ELEMENT_LINE = re.compile(r"<([\w.]+)[\s>].*</\1>[ ]*")


def outline(lines: list[str], is_mdx: bool) -> tuple[list[str], list[range]]:
    """The lines as CommonMark is to see them, and in MDX the runs of lines that are only program."""
    shown, outside_code = [], []
    fences: list[re.Match[str]] = []
    for line in lines:
        margin = found[0] if (found := _MARGIN.match(line)) else ""
        text, in_code = line[len(margin) :], bool(fences) and not fences[-1]["box"]
        fence = _FENCE.fullmatch(text)
        if fence and fences and _closes(fence, fences[-1]):
            text = "#" if fences.pop()["box"] else text
        elif fence and not in_code and "`" not in fence["rest"]:
            fences.append(fence)
            text = f"# {fence['rest']}" if fence["box"] else text
        elif not in_code:
            text = _as_heading(text, is_mdx)
        shown.append(margin + text)
        outside_code.append("" if in_code or fence else line)
    programs = _programs("\n".join(outside_code)) if is_mdx else []
    for run in programs:
        margin = lines[run[0]].removesuffix(lines[run[0]].lstrip())
        shown[run.start : run.stop] = [margin + "#"] * len(run)
    return shown, programs


def _closes(fence: re.Match[str], opening: re.Match[str]) -> bool:
    return fence["fence"].startswith(opening["fence"]) and not (fence["box"] or fence["rest"].strip())


def _programs(text: str) -> list[range]:
    """The lines of imports, exports, components' tags and expressions."""
    runs = []
    first = done = 0
    for found in _PROGRAM.finditer(text):
        first, done = first + text.count("\n", done, found.start()), found.start()
        runs.append(range(first, first + found[0].count("\n") + 1))
    return runs


def _as_heading(text: str, is_mdx: bool) -> str:
    if found := _INDENTED.fullmatch(text):
        return f"-   # {found['title'] or ''}"  # as an item, so that the indented lines below are its own and not code
    if (found := _TITLED.fullmatch(text)) and (title := _TITLE.fullmatch(found["rest"].strip())):
        return f"# {title[title.lastindex] if title.lastindex else ''}"
    if _SHORTCODE.fullmatch(text) or (is_mdx and _ELEMENT_LINE.fullmatch(text)):
        return f"# {text}"
    return text
