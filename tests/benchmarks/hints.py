"""What becomes of another engine's drafts, as they are and when something is set against them.

    python -m tests.benchmarks.hints FILE [--column 3] [--every N] [--show KIND] [--model FOLDER]

Each line of FILE holds the French, a reference, and other engines' drafts.
"""

import argparse
import re
from collections import defaultdict
from pathlib import Path

import sacrebleu

from assistant.cli.console import add_model_option, load_translator
from engine import Term
from engine.text.common.function_words import is_english_content
from engine.text.tagging.tagger import bundled_tagger
from engine.text.tokens.tokeniser import french_tokens


def content_words(english):
    return {word.lower() for word in re.findall(r"\w+", english) if is_english_content(word) or word.isdigit()}


def with_term(translator, french, hint):
    """A noun that occurs once is given a word that no hint has. Right: it replaces a word or two, and that is all."""
    tokens = french_tokens(french)
    forms = [token.form for token in tokens]
    tagged = zip(tokens, bundled_tagger("fr").tag(forms), strict=True)
    nouns = [t for t, tag in tagged if tag.startswith("NOUN") and french[t.start : t.end].islower() and len(t.form) > 4]
    if nouns := [token.form for token in nouns if token.form.isalpha() and french.count(token.form[:-1]) == 1]:
        translator.set_terms([Term(nouns[len(nouns) // 2], "zeppelin")])
        draft = translator.translate(french, hint=hint).text
        translator.set_terms([])
        before, *after = (re.sub(r"(?i)\ban\b", "a", part) for part in re.split("[Zz]eppelins?", draft))
        whole = re.sub(r"(?i)\ban\b", "a", hint)
        kept = len(after) == 1 and whole.startswith(before) and whole.endswith(after[0])
        yield kept and len(whole[len(before) : len(whole) - len(after[0])].split()) <= 2, draft


def with_clause_cut(translator, french, hint):
    """The last clause of four words or more, between commas or at the end. Right: half its content words are back."""
    clauses = [found for found in re.finditer(r", [^,]+?(?=, |\.?$)", hint) if len(found[0].split()) > 4]
    if clauses and len(wanted := content_words(clauses[-1][0])) > 1:
        cut = hint[: clauses[-1].start()] + hint[clauses[-1].end() :]
        draft = translator.translate(french, hint=cut).text
        wanted -= content_words(cut)
        yield 2 * len(wanted & content_words(draft)) >= len(wanted), f"{cut}\n{draft}"


def with_number_changed(translator, french, hint):
    if (found := re.search(r"(?<= )\d\d+(?= )", hint)) and re.search(rf"\b{found[0]}\b", french):
        changed = hint[: found.start()] + str(int(found[0]) + 7) + hint[found.end() :]
        draft = translator.translate(french, hint=changed).text
        yield draft == hint, f"{changed}\n{draft}"


def with_loop(translator, french, hint):
    if len(words := hint.split()) > 8:
        draft = translator.translate(french, hint=" ".join(words[:8] + 3 * words[4:8] + words[8:])).text
        yield draft == hint, draft


def main():
    trials = {"term": with_term, "clause": with_clause_cut, "number": with_number_changed, "loop": with_loop}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--column", type=int, default=3)
    parser.add_argument("--every", type=int, default=1)
    parser.add_argument("--show", nargs="*", default=[], choices=[*trials, "unchanged", "unrelated"])
    add_model_option(parser)
    options = parser.parse_args()
    translator = load_translator(options)
    rows = [line.split("\t") for line in options.file.read_text("utf-8").splitlines()][:: options.every]
    french, references, hints = ([row[column] for row in rows] for column in (0, 1, options.column - 1))
    results, drafts, wrong = defaultdict(list), [], defaultdict(list)
    for sentence, reference, hint, other in zip(french, references, hints, hints[1:] + hints[:1], strict=True):
        drafts.append(draft := translator.translate(sentence, hint=hint))
        for word in re.finditer(r"[^\W\d]+", draft.text):
            if is_english_content(word[0]):
                wrong[word.span() in draft.doubts].append(word[0].lower() not in reference.lower())
        unrelated = translator.translate(sentence, hint=other).text
        found = {kind: list(trial(translator, sentence, hint)) for kind, trial in trials.items()}
        found["unchanged"] = [(draft.text == hint, draft.text)]
        found["unrelated"] = [(unrelated == translator.translate(sentence, hint="").text, unrelated)]
        for kind, outcomes in found.items():
            for is_right, shown in outcomes:
                results[kind].append(is_right)
                if kind in options.show and not is_right:
                    print(f"{kind}: {sentence}\n{hint}\n{shown}\n")
    ours, theirs = (sacrebleu.corpus_bleu(texts, [references]).score for texts in ([d.text for d in drafts], hints))
    print(f"BLEU {ours:.2f}, against the hints' own {theirs:.2f}")
    for kind, outcomes in results.items():
        print(f"{kind}: {sum(outcomes) / len(outcomes):.1%} right of {len(outcomes)}")
    for is_doubted, outcomes in wrong.items():
        print(f"doubted {is_doubted}: {sum(outcomes) / len(outcomes):.1%} of {len(outcomes)} are not in the reference")


if __name__ == "__main__":
    main()
