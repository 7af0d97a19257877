"""Strings of a JSON file that a program reads, and no person: identifiers, settings and patterns for dates."""

import re

from assistant.documents.formats.json.values import Members, Text
from engine.analysis import word_set

_TOKEN = re.compile(r"[a-z][a-z0-9]*(?:[-.:/][a-z0-9]+)*")
_IDENTIFYING = word_set("id identifiant uid uuid slug key ref icon icone icône classname href url route component")
_ALSO_MESSAGES = word_set("key ref route url component identifiant")  # a catalogue may translate these words
_MAX_FIELDS = 12
_CLASSIFYING = word_set("type kind value valeur")
_WORDED = re.compile(
    r"(?i)label|lib[eé]ll|tit[lr]e|text|name|nom|desc|message|content|contenu|placeholder|caption|l[eé]gende|alt"
    r"|tooltip|unit|singul|plur|hint|question|answer|r[eé]ponse|word|mot|term"
)
_LANGUAGE_KEYS = word_set("lang language langue locale")
_FIELD = r"(?:YYYY|YY|y{1,4}|M{1,4}|Do|D{1,4}|d{1,4}|E{1,4}|HH?|hh?|mm?|ss?|S{1,3}|LTS?|L{1,4}|[aAZzT]|%-?[a-zA-Z])"
_DATE_PATTERN = re.compile(rf"(?:{_FIELD}|\[[^\[\]]*\]|'[^']*'|[-\s/:.,])++")
_SURE_FIELD = re.compile(r"YY|yy|MMM|DD|dd|HH|h{1,2}:mm|mm:ss|LL|LT|%[YHB]")


def is_record(members: Members, in_array: bool) -> bool:
    """Whether an object describes one thing, such as an item of a menu, and is no list of messages."""
    keys = {key.lower() for key, value in members if isinstance(value, Text) and _TOKEN.fullmatch(value.value)}
    if in_array:
        return not keys.isdisjoint(_IDENTIFYING | _CLASSIFYING)
    return len(members) <= _MAX_FIELDS and not keys.isdisjoint(_IDENTIFYING - _ALSO_MESSAGES)


def is_setting(key: str, text: str, in_record: bool) -> bool:
    """In a record, one word in small letters is a setting unless its key calls it wording."""
    if len(text) < 60 and _DATE_PATTERN.fullmatch(text) and _SURE_FIELD.search(text):
        return True
    if not _TOKEN.fullmatch(text):
        return False
    if text in ("true", "false", "null") or (key.lower() in _LANGUAGE_KEYS and len(text.partition("-")[0]) == 2):
        return True
    return in_record and (key.lower() in _IDENTIFYING or not _WORDED.search(key))
