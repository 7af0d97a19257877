"""What reads the same in both languages and is carried over as it stands: addresses, file names, placeholders.

Repeats are bounded, so that no text makes a rule look far ahead from every position.
"""

from engine.text.common.markers import CODE
from engine.text.tokens.lexer import Rule, verbatim

_PATH = r"""(?:[^\s<>«»“”"()\[\]]|\([^\s()]{0,80}\))*(?<![.,;:!?…'’])"""

ADDRESS = Rule(
    rf"""(?i:[a-z]{{2,10}}://|www\.|mailto:|doi:)(?=[\w/]){_PATH}
      | \w[\w.+-]{{0,63}}@[\w-]+(?:\.[\w-]+)+
      | (?<![\w)])(?:[A-Za-z]:\\|\\\\|~/|\.\.?/|/(?=[\w.-]{{1,80}}/))(?=[\w.]){_PATH}
      | [a-z][a-z\d.-]{{1,63}}\.(?:com|org|net|edu|gov|int|info|io|fr|ca|be|ch|eu|uk)/{_PATH}""",
    CODE,
    verbatim,
)

PLACEHOLDER = Rule(
    r"""(?<!\d)%(?:\(\w+\)|\d\$)?[-+\#]?\d*(?:\.\d+)?l{0,2}[sdifruxXgc@](?!\p{L})  # %s  %(name)d  %1$s
      | (?<!\d)%(?:\d+|[A-Z_]{2,}%?)
      | \{\{[^{}]{1,80}\}\} | \{%[^{}]{1,80}%\} | [$%\#]?\{[\w.:!,<>\[\]]{0,80}\}
      | </?[A-Za-z][\w:-]{0,40}(?:\s+[\w:-]+=(?:"[^"<>]{0,200}"|'[^'<>]{0,200}'))*\s?/?>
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
    r"""(?: (?=\w{0,80}[^\W_])[^\W_]{0,80}_\w*(?:[.-]\w+)*  # la_liste_2019.csv
          | \w{2,80}(?:-\w{1,80}){0,9}(?:\.(?:[a-z][a-z\d_]+|[A-Z]{3}(?!\w)|[A-Z]\d)\w*|\.\w+(?=\.[a-z]))+(?:\.\w+)*
          | \p{Lu}\p{Ll}{1,30}\p{Lu}\w{1,60}(?:\.\p{Lu}\w+)+  # ScriptForge.Exception
          | (?<![\w.)»”])\*?\.[a-z][a-z\d]{1,7}(?!\w)  # .csv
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
CODE_TRIGGER = r"[\d_@$%\#&<{`\\] | =\S | \.\w | \w\+ | \(\) | (?<!\w)/ | (?<![\w-])--?[a-z] | :\w"
