"""Numbers that name something and count nothing: L. 1234-5-1, 238 bis A, the II - a of an annex, a firm's registration.

Each is one token that is copied as written. The rules serve both languages, so that a reference and its translation
have one marker. That is `<number>`, which the models have seen most often after a word like article.
"""

import regex

from engine.text.common.markers import CODE, NUMBER
from engine.text.tokens.french_numbers import END, NO_OPEN_BRACKET, SPACE, SUBDIVISION, english_provision
from engine.text.tokens.lexer import Match, Rule, verbatim

_HYPHEN = r"[-\u2010\u2011–]"
_ROMAN = r"(?:[IVX]{1,7}|X?L[IVX]{1,7})"
_LATIN = r"(?:bis|ter|quater|(?:quinqu|sex|sept|oct|no[nv])ies|[a-z]{0,8}(?:dec|vic|tric)ies|BIS|TER)(?![\w'’])"

_ARTICLE = r"(?i:\b(?:articles?|arts?\.?|sections?))"
_LABEL = rf"""(?:{_ARTICLE}|(?i:\b(?:
    annexe|appendice|titre|livre|chapitre|partie|paragraphe|alinéa|point|tome|tableau|colonne|pièce|avenant|considérant
  | annex|appendix|schedule|title|book|chapter|part|paragraph|item|table|column|exhibit|division
  | figure|volume|clause|lot|phase|recital|subpart|subchapter)(?:e?s|x)?))"""
_EARLIER_ITEM = r"(?:[LRD]\.?\s?)?[\dA-Z][\dA-Z.-]{0,12}(?:,|\s(?:et|ou|à|and|or|to))\s"

# A and I are words too, and so are labels only where no sentence goes on from them.
_PAUSE = r"(?=\s*(?:$|[,.;:()\]»”–—-])|\s(?:d[eu]s?|et|ou|à|ci|est|of|and|or|to|is|in|bis|ter)\b)"
_LETTER = rf"(?:[AIa]{_PAUSE}|(?!M\.)[B-HJ-Z](?![\w'’&]|\.\p{{L}}\.|-\p{{Ll}}{{2}}))"
_PART = rf"""(?: (?:{_HYPHEN}|\.)(?:(?:\d{{1,4}}|{_ROMAN}|[A-Za-z])(?![\w'’])|\d{{1,4}}(?=[a-z]\)))
               | {SPACE}?{_LATIN}(?:{SPACE}(?!DE|DU|ET|OU|OF|OR|CE|EC|UE|EU)[A-Z]{{2}}(?!\w){_PAUSE})?
               | {SPACE}(?!a)(?:(?=\w\w){_ROMAN}(?!\w){_PAUSE}|{_LETTER}(?!\.\s\w))
               | {SPACE}{_HYPHEN}{SPACE}(?:[A-Za-z](?![\w'’]|[-.]\s?\w){_PAUSE}|(?<=[IVX]...)\d\d?$) )"""
_PARTS = rf"{_PART}{{0,8}}(?:{SUBDIVISION}|(?<=[\d)]){NO_OPEN_BRACKET}[a-z](?:\.\d+)?\)){{0,4}}"

# Loi, règlement, décret, arrêté, loi organique, loi du pays. A star marks a decree of the Council of Ministers.
_DIVISION = r"(?:\*?(?:L\.?[OP]|Lp|[LRDA])(?:\.\s?\*{1,2}|\*{0,2}\.?))"
_CODIFIED = rf"""(?: {_DIVISION}(?<=[.*\s]|(?=\s).){SPACE}?(?<!\bA\s)\d{{1,4}}(?={_HYPHEN}\d)
                   | (?<!\d\s)(?:L\.?O|[LRD])\*?\.\*?{SPACE}?\d{{1,4}}
                   | (?={_DIVISION})(?<={_ARTICLE}\s(?:{_EARLIER_ITEM}){{0,6}}){_DIVISION}{SPACE}?\d{{1,4}} )(?!\w)"""
_LABELLED = rf"""(?: (?<={_LABEL}\s)
                     (?: \d{{1,4}}(?:[-.]\d{{1,4}}){{0,6}}+(?:[a-d](?![\w)])|(?={_PART}))
                       | (?!I\b){_ROMAN}(?:[a-d]|(?<=\bI)(?:er|re))?(?![\w'’])
                       | I(?<=(?:\b\p{{Lu}}\w+|annexe?|titre|partie|livre|chap\w+|col\w+|schedule|tableau)\sI)(?![\w'’])
                       | (?!a){_LETTER} )
                   | (?=[B-HJ-Z]|I[IVX])(?<={_LABEL}\s(?:{_EARLIER_ITEM}){{1,6}})
                     (?:{_ROMAN}(?![\w'’])|{_LETTER}(?!\.\s\w)) )"""
_SELF_EVIDENT = rf"""(?: (?:\d{{1,4}}(?:[-.]\d{{1,4}}){{0,6}}(?:er|°)?|{_ROMAN})(?={SPACE}?{_LATIN})
                       | (?:{_ROMAN}|[A-Z])(?=\.\d{{1,3}}(?!\w)) | (?=\w\w){_ROMAN}(?={_HYPHEN}(?:\d+|[A-Za-z])(?!\w))
                       | §§?{SPACE}?\d{{1,4}}(?!\w)
                       | \d\d?°(?!\w|\s?[CF]\b) )"""


def _reference(match: Match) -> str:
    """Only French makes an ordinal of the first: titre Ier, article 1er bis."""
    return regex.sub(r"^([1I])(?:er|re)\b", r"\1", english_provision(match))


REFERENCE = Rule(
    rf"(?=[\dA-Z§*])(?<![\w.])(?:{_CODIFIED}|{_LABELLED}|{_SELF_EVIDENT}){_PARTS}",
    NUMBER,
    _reference,
)

# As lawyers cite a code or a chamber of the Cour de cassation.
CITATION = Rule(r"(?:C\.|Cass\.)\s?(?:civ|com|consom|crim|pén|soc|trav|urb|assur)\.", CODE, verbatim)

_REGISTER = r"""(?: (?i:\b(?:n[°º]|no\.|numéro|siren|siret|tél\.?|tel\.?|téléphone|fax|réf\.?|ref\.?|matricule|postal))
                  | \b(?:ISBN|BP|B\.P\.|CS|TSA|FR|NEQ) | \bR\.?C\.?S\.?(?:\s(?:de\s)?\p{Lu}[\w-]{0,30}){0,3} )"""

SERIAL_NUMBER = Rule(
    rf"""(?=\d)(?: (?<={_REGISTER}\s?:?\s?)(?:\d{{1,5}}(?:{SPACE}\d{{2,5}}){{1,7}}|\d{{2,9}}000)(?![-/]\d)
                 | \d{{3}}(?:{SPACE}\d{{3}}){{2}}(?:{SPACE}\d{{5}}|(?=\sR\.?C\.?S\b))  # SIRET, SIREN
                 | 0{SPACE}8\d\d(?:{SPACE}\d{{2,3}}){{2,3}} | \d{{3}}{SPACE}\d{{3}}-\d{{4}}  # telephones
                 | \d\d-\d\d\.\d{{3}}  # an appeal to the Cour de cassation
                 | \d{{1,9}}(?:[*\#]\d{{1,4}})+  # a form and its version: 11580*05
               ){END}""",
    NUMBER,
    verbatim,
)

# A chunk with none of these, and no digit, starts no reference.
REFERENCE_TRIGGER = r"§ | Cass\. | \b(?:[A-Z]|L[OPp]|[IVXL]+(?:[a-d]|bis|ter)?)(?![\w'’])"
