"""The closed classes of French and English: words that a translation adds and drops freely."""

from engine.text.common.word_sets import word_set

FRENCH = word_set(
    "le la les l' un une des du de d' au aux à en y ce c' cet cette ces cela ça ceci celui celle ceux celles "
    "mon ma mes ton ta tes son sa ses notre nos votre vos leur leurs je j' tu il elle on nous vous ils elles "
    "me m' te t' se s' lui eux moi toi qui que qu' quoi dont où lequel laquelle lesquels lesquelles et ou mais donc "
    "car si comme ne n' pas plus dans par pour sur avec sans sous entre vers chez lors afin ainsi aussi alors bien "
    "tout tous toute toutes même très être est sont suis es sommes êtes était étaient été sera seront serait soit "
    "soient avoir a ont ai as avons avez avait avaient aura auront aurait ait faire fait"
)
ENGLISH = word_set(
    "the a an this that these those my your his her its our their i you he she it we they me him us them there "
    "who whom whose which what where when and or but so if as than not no of to in on at by for with from into "
    "about up out over under also then very more all any some such one be is are am was were been being have has had "
    "having do does did will would shall should can could may might must"
)


def is_french_content(form: str) -> bool:
    return form[:1].isalpha() and form not in FRENCH


def is_english_content(word: str) -> bool:
    return word[:1].isalpha() and word.lower() not in ENGLISH
