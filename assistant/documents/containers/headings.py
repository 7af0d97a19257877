"""What a table's column holds, judged by its heading."""

import re
from collections.abc import Iterator, Sequence

from assistant.documents.language.codes import base_language, is_known_language, plain_letters
from engine.analysis import word_set

_ROLES = {
    "note": word_set(
        "note notes comment comments commentaire commentaires remarque remarques remark remarks definition "
        "definitions description context contexte example exemple usage observations"
    ),
    "target": word_set("target cible arrivee translation traduction equivalent tgt trg mt msgstr draft"),
    "source": word_set("source depart original src msgid"),
}
_HEADING_WORDS = word_set(
    "term terms terme termes text texte language langue word words mot mots phrase phrases sentence segment "
    "expression de d en in the version ca gb uk us be ch canada france united states kingdom machine "
    "a traduire to translate usa ru british american britannique americain "
    "royaume uni etats unis propose proposee proposed suggested suggeree valide validee validated approuve "
    "approuvee approved preferred prefere preferee retenu retenue final finale revised revise revisee corrected "
    "corrige corrigee accepted accepte admitted admis rejected rejete "
    "synonyme synonymes synonym synonyms variante variantes variant alternative"
).union(*_ROLES.values())
_UNTRANSLATABLE = ("do not translate", "ne pas traduire", "dnt")
_FORBIDDEN = re.compile(
    r"(?:(?:english|anglais|termes?|traductions?|translations?) )?"
    r"(?:forbidden|banned|deprecated|avoid|do not use|to avoid"
    r"|interdite?s?|proscrite?s?|a proscrire|a eviter|ne pas utiliser)"
    r"(?: (?:english|en|terms?|translations?))?"
)
# As in name_fr, Titre (EN) and Libellé FR. In small letters after a space, "en" is only a word.
_SUFFIXED = re.compile(
    r"(?P<field>\w[\w ]{0,30}?) ?(?:[_(\[.:-] ?(?P<code>(?i:fr|en|fran[cç]ais|anglais|french|english))"
    r"|(?<= )(?P<bare>FR|EN|fr))(?:[-_][A-Za-z]{2})?[)\]]?"
)
_KEYS = word_set("key keys cle cles clef id identifiant identifier code ref reference sku nom name slug url")
_FIELDS = word_set("nom titre libelle designation description contenu message name title label content string")
_FRENCH_FIELDS = word_set(
    "nom titre libelle designation description contenu produit article categorie couleur matiere intitule resume "
    "detail details rubrique prix tarif quantite qte poids marque ref reference montant unite dimensions"
)


def role_of(heading: str) -> str:
    """A language's code, "source", "target", "term", "note", "kept" or "forbidden"; or nothing if it is no heading."""
    words = heading_words(heading)
    if " ".join(words) in _UNTRANSLATABLE:
        return "kept"
    if _FORBIDDEN.fullmatch(" ".join(words)):
        return "forbidden"
    roles = [role for role, names in _ROLES.items() if names.intersection(words)]
    languages = [word for word in words if is_known_language(base_language(word))]
    if not words or any(word not in _HEADING_WORDS and word not in languages for word in words):
        return "note" if roles[:1] == ["note"] and len(words) <= 3 else ""
    if "note" in roles:
        return "note"
    # "en" and "de" are also French words, as in "terme en français" and "langue de départ".
    unmistakable = [word for word in languages if word not in ("en", "de")]
    if named := unmistakable or [word for word in (words[0], words[-1]) if word in languages]:
        return base_language(named[0])
    return roles[0] if roles else "term" if words[0].startswith(("term", "text", "mot", "word")) else ""


def field_of(heading: str) -> tuple[str, str]:
    """The field and its language, if the heading names one in French or English as a catalogue's headings do."""
    if found := _SUFFIXED.fullmatch(heading.strip()):
        return plain_letters(found["field"]).strip(), base_language(found["code"] or found["bare"])
    words = [word for word in heading_words(heading) if word not in ("en", "in")]
    fields, others = [word for word in words if word in _FIELDS], [word for word in words if word not in _FIELDS]
    if len(fields) == len(others) == 1 and base_language(others[0]) in ("fr", "en"):
        return fields[0], base_language(others[0])
    return "", ""


def field_pairs(header: Sequence[str]) -> Iterator[tuple[int, int]]:
    """The columns of each field that is there in French and in English: name_fr and name_en, or nom and nom_en."""
    fields = [field_of(heading) for heading in header]
    bare = [plain_letters(heading).strip() for heading in header]
    for english, (field, language) in enumerate(fields):
        if language == "en" and fields.index((field, "en")) == english:
            if (field, "fr") in fields:
                yield fields.index((field, "fr")), english
            elif field in bare:
                yield bare.index(field), english


def names_field(heading: str) -> bool:
    """As a French catalogue's columns are headed."""
    words = heading_words(heading)
    return 0 < len(words) <= 3 and words[0] in _FRENCH_FIELDS


def names_code(heading: str) -> bool:
    return not (_KEYS - _FIELDS).isdisjoint(heading_words(heading))


def names_keys(heading: str) -> bool:
    return not _KEYS.isdisjoint(heading_words(heading))


def heading_words(heading: str) -> list[str]:
    return re.findall(r"[a-z]+", plain_letters(heading[:60]))
