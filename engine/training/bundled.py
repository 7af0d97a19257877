"""What the bundled model is made from, within the folder of corpora. Its card credits each of these files."""

from pathlib import Path

from engine.corpus.reading import read_pairs
from engine.training.recipe import Recipe

FIELDS = {
    "parliament": "train/europarl-1 train/europarl-2 train/europarl-3 train/europarl-4",
    "law": "train/canada-acts train/canada-regulations",
    "business": """broad/ms-business-central broad/ms-finance broad/ms-hr broad/ms-retail broad/ms-sales-projects
        broad/ms-supply-chain broad/odoo""",
    "software": "train/python-docs train/django-docs broad/manuals broad/browsers",
    "web": "broad/mozilla-legal broad/mozilla-marketing broad/webshops broad/open-standards broad/public-health",
    "services": "train/gc-blogs broad/gc-programs broad/gc-services broad/gc-guides broad/esco-jobs",
    "science": "train/abstracts broad/gc-science broad/gbif-science broad/wiki-news",
    "everyday": "train/tatoeba train/literature broad/dialogues broad/stories",
}
ENGLISH = """wikinews wikipedia-2015 wikipedia-2021 wikivoyage factbook openstax-business openstax-society
    openstax-science medquad oanc-us-reports govuk handbooks 18f-blog policies cuad"""
DICTIONARIES = """enwiktionary-2022 enwiktionary-2026-common enwiktionary-tables-2015 frwiktionary-2014 wikdict-2024
    wikdict-2026-common wikipedia-terms termium-part termium-symptoms franceterme cldr osm-places"""
TUNING = ("tune/tune.tsv", "tune/client.tsv")


def bundled_corpora(data: Path) -> list[Path]:
    return [data / f"{name}.tsv.xz" for names in FIELDS.values() for name in names.split()]


def bundled_recipe(data: Path) -> Recipe:
    return Recipe(
        tune=[pair for name in TUNING for pair in read_pairs(data / name, strict=True)],
        english=[data / "english" / f"{name}.txt.xz" for name in ENGLISH.split()],
        fields=[field for field, names in FIELDS.items() for _ in names.split()],
        dictionaries=[data / "dictionaries" / f"{name}.tsv.xz" for name in DICTIONARIES.split()],
        most_ngrams=7_000_000,
        most_locutions=4_200_000,
        neural_examples=42_000_000,
        neural_width=384,
        compression=16,
    )
