"""The patterns of what lies inside a block."""

import re
from functools import reduce

from assistant.documents.formats.html.tokens import ENTITY, VARIABLE
from assistant.documents.formats.markdown.extensions import JSX_EXPRESSION, JSX_TAG

_TOKEN = rf"""(?P<escape>\\[!-/:-@\[-`{{-~])
      | (?P<line>(?:(?<![ ])[ ]{{2,}}+|\\)\n[ ]*) | (?P<space>(?:(?<![ \t])[ \t]++)?\n[ ]*)
      | (?<!`)(?P<ticks>`++)(?P<code>.{{1,2000}}?)(?<!`)(?P=ticks)(?!`)
      | <(?P<element>code|kbd)>(?P<typed>.{{0,2000}}?)</(?P=element)>
      | <(?P<address>[a-zA-Z][\w+.-]{{1,31}}:[^\s<>]*|[\w.+-]+@[\w.-]+)>
      | (?P<verbatim>\b(?:https?://|www\.)[^\s<>\[\]\\]*[^\s<>\[\]\\.,;:!?)»”*_~'"] | {VARIABLE}
          | !?\[\[[^\[\]\n]{{1,200}}\]\](?![(\[])
          | \$\$.{{1,2000}}?\$\$ | (?<![\w$])\$[^\s$](?:[^$\n]{{0,200}}[^\s$])?\$(?!\w))
      | (?P<stop>(?:^|(?<=\n))(?:\[\^[^\]\s]+\]:|\[[ xX]\](?=[ ])|\[![A-Z]+\]|\[TOC\]|:(?=[ ]))
          | \{{%.{{0,300}}?%\}} | \{{/\*.{{0,2000}}?\*/\}} | \{{[:\#.][^{{}}\n]*\}}(?=\n|$))
      | (?P<footnote>\[\^[^\]\s]+\])
      | (?P<html></?[a-zA-Z][a-zA-Z0-9-]*(?:\s+[\w:.-]+(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s"'=<>`]+))?)*+\s*/?>
          | <!--.{{0,2000}}?-->)
      | (?P<entity>{ENTITY})(?<=;)
      | (?P<run>\*+|_+|~~) | (?P<bracket>!?\[) | (?P<end>\])"""
TOKEN = re.compile(_TOKEN, re.VERBOSE | re.DOTALL)
MDX_TOKEN = re.compile(
    rf"(?P<component>{JSX_TAG}) | {_TOKEN} | (?P<expression>{JSX_EXPRESSION})", re.VERBOSE | re.DOTALL
)
_TITLE = r"""(?:"(?P<title>(?:\\.|[^"])*+)"|'(?P<quoted>(?:\\.|[^'])*+)'|\((?P<bracketed>(?:\\.|[^()])*+)\))"""
# CommonMark lets an address hold parentheses in pairs, and lets a reader limit their depth.
_ADDRESS = reduce(lambda inner, _: rf"(?:\{{\{{[^{{}}]*\}}\}}|\\.|[^\s()]|\({inner}\))*+", range(32), "")
DESTINATION = re.compile(rf"\(\s*(?:<[^<>\n]*>|{_ADDRESS})(?:\s+{_TITLE})?\s*\)")
DEFINITION_TITLE = re.compile(rf"\]:\s*\S+\s+{_TITLE}\s*$")
REFERENCE = re.compile(r"\[([^\[\]]*)\]")
