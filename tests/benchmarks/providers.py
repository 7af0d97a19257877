"""What becomes of a provider's drafts, served by a mock on the loopback interface.

    python -m tests.benchmarks.providers FILE [--column 4] [--kind openai] [--every N] [--show]

Each line of FILE holds the French, a reference, and other engines' drafts.
"""

import argparse
import os
import re
import tempfile
from pathlib import Path

import sacrebleu

from engine import Term, Translator
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import french_tokens
from tests.mock_providers import KEY, KINDS, serving

TERM = "zeppelin"  # no draft has it


def noun_of(french):
    """One that occurs once."""
    tokens = french_tokens(french)
    tagged = zip(tokens, bundled_tagger("fr").tag([token.form for token in tokens]), strict=True)
    nouns = [t.form for t, tag in tagged if tag.startswith("NOUN") and french[t.start : t.end].islower()]
    nouns = [noun for noun in nouns if len(noun) > 4 and noun.isalpha() and french.count(noun[:-1]) == 1]
    return nouns[len(nouns) // 2] if nouns else None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--column", type=int, default=4)
    parser.add_argument("--kind", choices=KINDS, default="openai")
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--show", action="store_true", help="print the drafts that were changed or miss the term")
    options = parser.parse_args()
    rows = [line.split("\t") for line in options.file.read_text("utf-8").splitlines()][:: options.every]
    french, references, theirs = ([row[column] for row in rows] for column in (0, 1, options.column - 1))
    with tempfile.TemporaryDirectory() as home, serving(options.kind, zip(french, theirs, strict=True)) as server:
        os.environ.update(TRUCHEMENT_HOME=home, TRUCHEMENT_PROVIDER_KEY=KEY)
        translator = Translator.load(provider=server.add().name)
        ours, obeyed = [draft.text for draft in translator.draft_all(french, threads=1)], []
        for sentence, original, draft in zip(french, theirs, ours, strict=True):
            if options.show and draft != original:
                print(f"changed: {sentence}\n{original}\n{draft}\n")
            if noun := noun_of(sentence):
                translator.set_terms([Term(noun, TERM)])
                with_term = translator.translate(sentence).text
                obeyed.append(bool(re.search(TERM, with_term, re.IGNORECASE)))
                if options.show and not obeyed[-1]:
                    print(f"no term for {noun}: {sentence}\n{with_term}\n")
    scores = (sacrebleu.corpus_bleu(texts, [references]).score for texts in (ours, theirs))
    print("BLEU {:.2f}, against the provider's own {:.2f}".format(*scores))
    print(f"unchanged: {sum(map(str.__eq__, ours, theirs)) / len(ours):.1%} of {len(ours)}")
    print(f"term obeyed: {sum(obeyed) / len(obeyed):.1%} of {len(obeyed)}")
    print(f"sentences sent: {len(server.translated)}")


if __name__ == "__main__":
    main()
