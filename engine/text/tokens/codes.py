"""What reads the same in both languages and is carried over as it stands: addresses, file names, placeholders.

Repeats are bounded, so that no text makes a rule look far ahead from every position.
"""

from engine.text.common.markers import CODE
from engine.text.tokens.lexer import Rule, verbatim

_PATH = r"""(?:[^\s<>«»“”"()\[\]]|\([^\s()]{0,80}\))*(?<![.,;:!?…'’])"""
_NAME_PART = r"""[^\s\\/:*?"<>|«»“”,;]{1,60}"""
_NEXT_WORD = rf"\x20(?!(?:et|ou|puis|vers|dans|sur|les?|la|and|or|then|to|in|on|the)\x20){_NAME_PART}"
# A name may hold spaces if a separator or an extension shows where it ends.
_FOLDERS = rf"(?:{_NAME_PART}(?:{_NEXT_WORD}){{0,4}}\\){{0,30}}"
_FILE = rf"""(?: [^\s\\.,;]{{1,60}}(?:{_NEXT_WORD}){{1,3}}(?<=\w)\.[a-z][a-z\d]{{1,3}}(?!\w)
              | (?:Mes|Mon|Ma|My|Program)\x20\w+ | {_PATH} )"""

ADDRESS = Rule(
    rf"""(?i:[a-z]{{2,10}}://|www\.|mailto:|doi:)(?=[\w/]){_PATH}
      | \w[\w.+-]{{0,63}}@[\w-]+(?:\.[\w-]+)+
      | (?<![\w)])(?:[A-Za-z]:|\\|%\w{{1,40}}%|\.\.?|\w{{2,40}}(?=\\\w\w))\\(?=[\w.%$]){_FOLDERS}{_FILE}
      | (?<![\w)])[A-Z]:\\
      | (?<![\w)])(?:(?:~|\.\.?|[A-Z]:|\$[A-Z_]{{2,40}})/|/(?=[\w.-]{{1,80}}/))(?=\.?\w)
        (?:(?:\p{{Lu}}\w{{0,40}}{_NEXT_WORD}|{_NAME_PART})/){{0,30}}{_PATH}
      | (?:[\w.-]{{1,60}}/){{1,12}}[\w-]{{1,60}}\.[a-z][a-z\d]{{1,4}}(?![\w/]|\.\w)  # docs/guide.md
      | [a-z][a-z\d.-]{{1,63}}\.(?:com|org|net|edu|gov|int|info|io|fr|ca|be|ch|eu|uk)/{_PATH}""",
    CODE,
    verbatim,
)

_LINE = r"(?:_{2,}|[.…]{2,}|…)"

BLANK = Rule(
    rf"""\[(?:\s{{0,40}}|\s?(?:[xX✓✔●•*]|[_.…]{{1,80}})\s?)\](?<!\w\[\]) | \(\s{{1,40}}\)  # boxes to tick or fill
       | {_LINE}(?:\s?/\s?(?:\d\d)?{_LINE}){{1,2}}(?![\w/]) | (?:\|_{{1,3}}){{1,40}}\|  # __/__/20__  |__|__|
       | _{{3,}}+ | __(?!\w) | \.{{5,}}+[.…]* | \.*+…[.…]{{2,}} | …… | (?:[._]\x20){{4,}}[._]""",
    CODE,
    verbatim,
)

# These start like a number or a word, and so are tried first.
SERIAL_CODE = Rule(
    r"""(?=[\dA-Za-f])(?<!\w)
        (?: [A-Z]{2}\d\d(?:\s(?=[A-Z]{0,3}\d|[A-Z]{4}\s\d)[\dA-Z]{4}){3,7}(?:\s\d{1,3})?  # IBAN
          | (?:[A-Z]{2}\d{1,4}|FR\s\d\d)(?:\s\d{3}){2,3}  # a VAT number
          | [A-Z]\d[A-Z]\s\d[A-Z]\d  # a Canadian postcode
          | (?:(?:NF|ISO|DIN)(?:[\s/](?:EN|ISO|IEC|TS|TR|[A-Z]))*|(?<=normes?\s)EN(?:\sISO)?)\s\d{2,5}(?:[-:]\d{1,4})*
          | [\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}
          | (?=[\d/-]{1,20}[A-Z])(?!\d+H)\d[\dA-Z]{0,20}(?:[-/][\dA-Z]{1,20}){2,9}  # 2024-FAC-001
        )(?!\w)""",
    CODE,
    verbatim,
)

DATE_FORMAT = Rule(
    r"(?i:(?:jj|dd|mm|aaaa|yyyy)(?:[-/](?:jj|dd|mm|aa(?:aa)?|yy(?:yy)?)){1,2})(?<!(?i:mm.mm))(?!\w)",
    CODE,
    lambda match: match[0].translate(str.maketrans("JAja", "DYdy")),
)

PLACEHOLDER = Rule(
    r"""(?<!\d)%(?:\(\w+\)|\d\$)?[-+\#]?\d*(?:\.\d+)?l{0,2}[sdifruxXgc@](?!\p{L})  # %s  %(name)d  %1$s
      | (?<!\d)%(?:\d+|[A-Z_]{2,}%?)
      | \{\{[^{}]{1,80}\}\} | \{%[^{}]{1,80}%\} | [$%\#]?\{[\w.:!,<>\[\]]{0,80}\}
      | </?[A-Za-z][\w:-]{0,40}(?:\s+[\w:-]+=(?:"[^"<>]{0,200}"|'[^'<>]{0,200}'))*\s?/?>
      | <<\p{L}[^<>]{0,60}(?<!\s)>> | <\p{L}[\w\s'’/.°-]{0,60}(?<!\s)> | \{\p{L}[\w\s'’-]{0,60}\}  # <NOM DU CLIENT>
      | [a-z][\w:-]{0,40}="[^"\s][^"]{0,80}"  # role="img"
      | (?<!\S)=\p{Lu}[\p{Lu}\d.]{1,40}\((?:[^()]|\([^()]{0,80}\)){0,200}\)  # =NB.SI(A1:A9;0)
      | &(?:[a-z]{2,8}|\#\d+); | `[^`\s]{1,80}`(?!\w) | \\[A-Za-z]
      | (?<![\w$])[$@\#]\p{L}{2}\w*
      | (?<!\S)(?:--[a-z][a-z\d]+(?:-[a-z\d]+)*|-[b-z])(?![\w'’-])""",
    CODE,
    verbatim,
)

_KEYS = {"Maj": "Shift", "Entrée": "Enter", "Suppr": "Delete", "Échap": "Esc", "Espace": "Space", "Commande": "Command"}
_MODIFIER = r"(?:Ctrl|CTRL|Alt|ALT|Maj|Shift|Cmd|Commande?|Option)"

SHORTCUT = Rule(
    rf"""(?:{_MODIFIER}\+){{1,3}}(?:[\p{{Lu}}\d]\w*|[a-z]\b)""",
    CODE,
    lambda match: "+".join(_KEYS.get(key, key) for key in match[0].split("+")),
)

IDENTIFIER = Rule(
    r"""(?: (?=\w{0,80}[^\W_])[^\W_]{0,80}_(?!__)\w*(?:[.-]\w+)*  # la_liste_2019.csv
          | \w{2,80}(?:-\w{1,80}){0,9}(?:\.(?:[a-z][a-z\d_]+|[A-Z]{3}(?!\w)|[A-Z]\d)\w*|\.\w+(?=\.[a-z]))+(?:\.\w+)*
          | \w\.(?:txt|pdf|csv|exe|docx?|xlsx?)(?!\w)
          | \p{Lu}\p{Ll}{1,30}\p{Lu}\w{1,60}(?:\.\p{Lu}\w+)+  # ScriptForge.Exception
          | (?<![\w.)»”])\*?\.[a-z][a-z\d]{1,7}(?!\w)  # .csv
          | (?=[A-Z/-]{1,30}\d)[A-Z][\dA-Z]{0,20}(?:[-/][\dA-Z]{1,20}){1,9}+(?!\w|[.:]\d)  # FR-2024-AB12
          | \d\d_{2,}  # 20__
          | \p{Lu}{1,8}-?\d+\p{L}{0,2}(?:[-/.:]\d+|-\p{Lu}+(?!\w))*(?!\w) | (?i:covid)-19  # G20  A5-0123/2000
          | \p{Lu}{1,5}(?:/\d+)+(?:-\d+)?(?!\w)  # DORS/2002-227
          | \d+(?:/\d+){1,3}/\p{Lu}+(?!\w)  # 95/46/CE
          | (?=\p{L}{1,40}\d|\d{1,40}\p{L})[\p{L}\d]+(?:\.\d+)*  # mp3  3D
          | \p{Lu}{1,3}&\p{Lu}{1,3}(?!\w) | \p{Lu}(?:\+\+|\#)
          | \w{1,80}(?=\(\))
        )(?:\(\))?""",
    CODE,
    verbatim,
)

# A chunk with none of these holds no code.
CODE_TRIGGER = r"""[\d_@$%\#&<{`\\\[…] | =\S | \.[\w.] | ^\.$ | \w\+ | \((?:\)|$) | (?<!\w)/ | (?<![\w-])--?[a-z] | :\w
                 | \b(?:NF|ISO|DIN|EN|FR)\b | (?i:mm[-/]|[-/]mm)"""
