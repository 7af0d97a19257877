"""Noun phrases that the search left in French order: a castle rebuilt, the tab Payment details."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.text.common.function_words import FRENCH, is_english_content
from engine.text.common.markers import CLOSE_QUOTE, HYPHEN, OPEN_QUOTE
from engine.text.common.word_sets import word_set
from engine.text.english.aligned import NOWHERE, French, Word, english_tag, spelling
from engine.text.tagging.tagger import bundled_tagger

_DE = word_set("de d' du des")
_CONTROLS = word_set(
    "onglet champ bouton menu page fenêtre écran section rubrique option case liste volet panneau colonne commande "
    "icône lien zone formulaire vue boîte espace organisateur paramètre fonction fonctionnalité module mode"
)
_LONGER_CONTROLS = {("de", "dialogue"), ("de", "travail"), ("à", "cocher"), ("de", "texte"), ("déroulante",)}
_KINDS = word_set(
    "application logiciel protocole système plateforme paquet package bibliothèque dossier répertoire partition "
    "serveur site service programme projet méthode format modèle robot navigateur carte marque église hôtel gamme"
)
_ARTICLES = word_set("the a an this that your our its their each")
_COMPLEMENTS = _DE | word_set("à au aux pour par dans en avec sur que qu' comme pendant sous envers entre chez")
# English may put these after their noun.
_POSTPOSITIVE = word_set(
    "available possible present responsible necessary general proper alone due payable applicable concerned involved "
    "more less most only next last other such same own else ready worth old long high wide deep free alive open "
    "above below tall"
)
_DEGREES = word_set("bit little lot")  # a bit odd
_MAKING = word_set("rend rendre rendent rendu rendant juge juger jugé trouve trouver garder gardez laisser laissez")


class Label(NamedTuple):
    """The name of a thing, after the noun that tells what it is: l'onglet Détails du paiement."""

    noun: int
    name: range
    is_control: bool


def labels(french: French) -> Iterator[Label]:
    for j, form in enumerate(french.forms):
        is_control = form in _CONTROLS
        if (is_control or form in _KINDS) and not french.capitals[j] and french.tag(j - 1).startswith(("DET", "ADP")):
            extra = next(
                (len(more) for more in _LONGER_CONTROLS if more == tuple(french.forms[j + 1 :][: len(more)])), 0
            )
            if name := _name(french, j + 1 + extra, is_control):
                yield Label(j, name, is_control)


def _name(french: French, start: int, is_control: bool) -> range:
    """What is quoted, or a run of capitals. A control's name goes on to the end of its noun phrase."""
    if french.form(start) == OPEN_QUOTE and CLOSE_QUOTE in french.forms[start : start + 8]:
        return range(start, french.forms.index(CLOSE_QUOTE, start) + 1)
    end = start
    while french.form(end)[:1].isalpha() and french.capitals[end] and french.forms[end] not in FRENCH:
        end += 1
    while is_control and end > start:
        after = end + (
            french.form(end) in _DE or (french.tag(start).startswith("VERB") and french.tag(end)[:3] == "DET")
        )
        after += after > end and french.form(after) in ("la", "l'")
        if not french.tag(after).startswith(("NOUN", "PROPN") if after > end else ("ADJ", "NOUN")):
            break
        end = after + 1
    return range(start, end)


def with_labels_first(french: French, words: list[Word]) -> list[Word]:
    """The tab Details becomes the Details tab."""
    for noun, name, _ in labels(french):
        inside = [i for i, word in enumerate(words) if word.head in name]
        kind = [i for i, word in enumerate(words) if noun <= word.head < name.start]
        if not inside or not kind or kind != list(range(kind[0], inside[0])):
            continue
        is_whole = all(word.head in name or word.head == NOWHERE for word in words[inside[0] : inside[-1]])
        is_plain = all(is_english_content(words[i].spelling) for i in kind) and words[inside[0]].spelling != "of"
        is_closed = (words[inside[0]].spelling == OPEN_QUOTE) == (words[inside[-1]].spelling == CLOSE_QUOTE)
        if is_whole and is_plain and is_closed and spelling(words, kind[0] - 1) in _ARTICLES:
            words = _moved(words, range(inside[0], inside[-1] + 1), kind[0])
    return words


def with_adjectives_first(french: French, words: list[Word]) -> list[Word]:
    """Cost fixed becomes fixed cost."""
    for i in range(1, len(words)):
        noun, adjective = words[i - 1], words[i]
        j = adjective.head
        if noun.head != j - 1 or not french.tag(j - 1).startswith("NOUN") or not french.tag(j).startswith("ADJ"):
            continue
        has_more = french.form(j + 1) in _COMPLEMENTS or french.tag(j + 2).startswith("ADJ")
        is_predicate = not _MAKING.isdisjoint(french.forms[max(0, j - 6) : j])
        is_alone = [word.head for word in words].count(j) == 1 and spelling(words, i + 1) not in (HYPHEN, "or")
        if has_more or is_predicate or not is_alone or noun.is_fixed or adjective.is_fixed:
            continue
        if _is_noun(noun.spelling) and noun.spelling not in _DEGREES and _is_adjective(adjective.spelling):
            start = i - 1
            while start and words[start - 1].head == noun.head and is_english_content(words[start - 1].spelling):
                start -= 1
            if spelling(words, start - 1) not in (HYPHEN, "of"):
                words = _moved(words, range(i, i + 1), start)
    return words


def _is_noun(word: str) -> bool:
    return is_english_content(word) and english_tag(word) in ("NN", "NNS")


def _is_adjective(word: str) -> bool:
    tag = bundled_tagger("en").tag(["a", word, "thing"])[1]
    return word.islower() and word not in _POSTPOSITIVE and tag == "JJ" and not word.endswith(("ed", "en", "ble"))


def _moved(words: list[Word], span: range, place: int) -> list[Word]:
    """With `span` brought forward to `place`."""
    return [*words[:place], *words[span.start : span.stop], *words[place : span.start], *words[span.stop :]]
