"""Finding the translation in what a language model wrote, or deciding that there is none."""

import json
import re
from contextlib import suppress

from engine.text.common.language import word_signs
from engine.text.tokens.sentences import split_sentences

# Bounds on the length of the English over that of the French. Real pairs are rarely outside 0.6 to 1.3.
TOO_SHORT, SHORT, LONG, TOO_LONG = 0.25, 0.55, 1.35, 2.5
SLACK = 20  # characters added to both lengths, since short sentences vary much more

_THOUGHT_TAGS = r"think|thinking|thought|reasoning"
_THOUGHTS_END = re.compile(rf"</(?:{_THOUGHT_TAGS})>|\[/THINK\]|<\|channel\|>final<\|message\|>", re.IGNORECASE)
_THOUGHTS_START = re.compile(rf"<(?:{_THOUGHT_TAGS})>|\[THINK\]|<\|channel\|>", re.IGNORECASE)
_END_OF_TURN = re.compile(r"<\|[a-z_]+\|>|<end_of_turn>|</s>")
_FENCE = re.compile(r"```\w*\n(.*?)\n?```", re.DOTALL)
_PREAMBLE = re.compile(
    r"""[*#\s]*(?:(?:sure|certainly|of\ course|okay|ok|absolutely)\b[!,.]?\s*)?
        (?: here(?:['’]s|\ is)\b[^:\n]{0,60}\b(?:translat\w+|English)\b[^:\n]{0,60}
          | (?:the\ |in\ )?(?:british\ |american\ )?(?:english\ translation|translation|english|translated\ text)
            (?:\ (?:is|of|into|in|would)\b[^:\n]{0,200}|\ \([^)\n]*\))?
          | translate\ into\ English
        )\**:\**\s*""",
    re.IGNORECASE | re.VERBOSE,
)
_ABOUT_TRANSLATION = re.compile(r"tradu|anglais|english|translat", re.IGNORECASE)
_NOTE = re.compile(r"\s+[(\[]\**(?:translator['’]s note|note|literally|lit\.)\W.*[)\]]$", re.IGNORECASE | re.DOTALL)
_REFUSAL = re.compile(
    r"""\bas\ an?\ (?:AI|(?:large\ )?language\ model)\b
      | \b(?:I|we)(?:['’]m|\ am|\ are)?\ (?:can(?:not|['’]t)|won['’]t|will\ not|unable\ to|not\ able\ to)
        \ (?:help|assist|translate|provide|comply|fulfil+|do\ that)\b
      | \bplease\ provide\ (?:me\ with\ )?the\ (?:French|text|sentence)\b""",
    re.IGNORECASE | re.VERBOSE,
)
# French that may rightly be translated by something like a refusal.
_MAY_REFUSE = re.compile(
    r"\b(?:ne|pas|impossib\w+|incapab\w+|refus\w*|IA|modèle de langage|veuillez|merci de)\b|\bn['’]",
    re.IGNORECASE,
)
_MAY_ASK = re.compile(
    r"\?|-(?:je|tu|ils?|elles?|on|nous|vous|ce)\b|^\W*(?:qu|comment|pourquoi|où|combien)", re.IGNORECASE
)
_WRAPPERS = {'"': '"', "“": "”", "«": "»", "'": "'", "‘": "’", "`": "`", "**": "**", "*": "*"}


def without_thoughts(reply: str) -> str:
    """A model's template may open the thoughts itself, so that only their end is in the reply."""
    answer = _THOUGHTS_END.split(reply)[-1]
    return "" if _THOUGHTS_START.search(answer) else _END_OF_TURN.split(answer)[0]


def clean_reply(french: str, reply: str) -> str:
    """The English alone, or "" if the reply is not a translation of `french`.

    Whatever the French itself has, such as quotes round it or a label before it, is left in the English.
    """
    if not _THOUGHTS_START.search(french) and not _THOUGHTS_END.search(french) and not _END_OF_TURN.search(french):
        reply = without_thoughts(reply)
    english = reply.strip()
    if "```" not in french and (fenced := _FENCE.search(english)):
        english = fenced[1].strip()
    if (preamble := _PREAMBLE.match(english)) and not (":" in french and _ABOUT_TRANSLATION.search(french)):
        english = english[preamble.end() :]
    english = _from_json(english, french)
    if "\n" not in french.strip():
        english = _first_paragraph(english, french)
    if "(" not in french and "[" not in french:
        english = _NOTE.sub("", english)
    english = _unwrapped(english.strip(), french.strip())
    return english if is_plausible(french, english) else ""


def clean_rest(french: str, typed: str, reply: str) -> str:
    """What follows `typed`, from a reply that continues it without its last spaces. llama.cpp repeats it first."""
    begun = typed.rstrip()
    rest = without_thoughts(reply)
    if rest.lstrip().startswith(begun.lstrip()):
        rest = rest.lstrip()[len(begun.lstrip()) :]
    rest = (rest if "\n" in french else rest.split("\n")[0]).rstrip()
    if typed != begun:
        rest = rest.lstrip()
    return rest if is_plausible(french, typed + rest) else ""


def is_plausible(french: str, english: str) -> bool:
    if not english or (_REFUSAL.search(english) and not _MAY_REFUSE.search(french)):
        return False
    if _is_still_french(french, english) or (english.endswith("?") and not _MAY_ASK.search(french)):
        return False
    ratio = (len(english) + SLACK) / (len(french) + SLACK)
    extra = len(split_sentences(english, "en")) - len(split_sentences(french))
    # A translator may split or join sentences, so their number only counts against a length that is odd too.
    return (SHORT if extra < 0 else TOO_SHORT) <= ratio <= (LONG if extra > 0 else TOO_LONG)


def _is_still_french(french: str, english: str) -> bool:
    """Names and titles keep a few French words, so most of them must be left, in a text that is mostly lower case."""
    words = english.split()
    if len(words) < 4 or sum(word[0].isupper() for word in words[1:]) * 4 > len(words):
        return False
    before, after = word_signs(french)[0], word_signs(english)[0]
    return words == french.split() or after >= max(2, before, len(words) / 6)


def _from_json(english: str, french: str) -> str:
    """The French is sent as a JSON string, and some models answer in kind."""
    with suppress(ValueError, RecursionError):
        match json.loads(english):
            case str(text) if "\\" in english:
                return text
            case {"english": str(text)} | {"translation": str(text)} | [str(text)] if french[:1] not in "{[":
                return text
    return english


def _first_paragraph(english: str, french: str) -> str:
    """What follows a blank line is comment. A single line break is either that, or a break between sentences."""
    first, _, rest = english.strip().partition("\n")
    is_preamble = first.rstrip("* ").endswith(":") and ":" not in french
    if rest and (is_preamble or french.strip() in first):
        english = rest
    lines = [line.strip() for line in re.split(r"\n\s*\n", english.strip())[0].split("\n")]
    return " ".join(lines[: len(split_sentences(french))] if re.search(r"[.!?][\"”’]?$", lines[0]) else lines)


def _unwrapped(english: str, french: str) -> str:
    for opening, closing in _WRAPPERS.items():
        inside = english[len(opening) : -len(closing)]
        if not (inside and english.startswith(opening) and english.endswith(closing)):
            continue
        is_doubled = opening == '"' and inside.startswith(tuple(_WRAPPERS))  # the JSON string's, round the text's own
        is_two_quotations = re.match(rf'[^"“]*\S{re.escape(closing)}\s', inside)
        if is_doubled or not (french.startswith(tuple(_WRAPPERS)) or is_two_quotations):
            return _unwrapped(inside.strip(), french)
    return english
