"""`truchement check PATH...`: the checks before delivery, on bilingual files."""

import argparse
import json
import sys
from collections.abc import Sequence
from pathlib import Path

from assistant.cli.clients import ChosenClient, add_memory_option, chosen_client
from assistant.cli.console import ConsoleProgress, add_json_option
from assistant.cli.files import BAD_INPUT, contents_of, for_each
from assistant.documents import open_document
from assistant.workspace.checks.checker import Checker, Finding
from assistant.workspace.checks.consistency import unlike_the_memory
from assistant.workspace.checks.omissions import aligners_of
from assistant.workspace.checks.sentence import CheckedSentence, bilingual_sentences
from assistant.workspace.jobs.sources import SourceFile
from engine import InputError, Progress
from engine.alignment import Model


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("paths", nargs="+", type=Path, metavar="PATH", help="a bilingual file, or a folder of them")
    parser.add_argument("--variety", choices=("british", "american"), help="the spelling to expect; by default, either")
    add_memory_option(parser)
    add_json_option(parser)


def run(options: argparse.Namespace) -> int:
    with chosen_client(options) as client, ConsoleProgress() as progress:
        sentences, faults = _read(options.paths)
        if faults and not sentences:
            return BAD_INPUT
        findings = _check(sentences, client, options, progress)
    if options.json:
        problems = [
            {"file": sentence.file, "segment": sentence.number, "kind": problem.kind, "message": str(problem)}
            for sentence, problem in findings
        ]
        print(json.dumps({"segments": len(sentences), "problems": problems}, ensure_ascii=False))
    else:
        for sentence, problem in findings:
            print(f"{sentence.file}:{sentence.number}: {problem}")
        progress.note(f"Segments checked: {len(sentences):,}. Problems: {len(findings):,}.")
    return BAD_INPUT if faults else 1 if findings else 0


def _read(paths: Sequence[Path]) -> tuple[list[CheckedSentence], dict[str, str]]:
    """With the faults of the files that could not be checked."""
    sentences, read = list[CheckedSentence](), []

    def add(source: SourceFile) -> None:
        document = open_document(source.path)
        if document.bilingual:
            for warning in document.warnings:
                print(f"{source.name}: warning: {warning}", file=sys.stderr)
            sentences.extend(bilingual_sentences(document, source.name))
            read.append(source)
        elif source.path in contents.named:
            raise InputError(
                "this file is in one language; check XLIFF, PO or a table, or press F7 in the window", source.name
            )
        else:
            print(f"{source.name}: passed over, as it is in one language", file=sys.stderr)

    with contents_of(paths) as contents:
        faults = for_each(contents.documents, add)
    if not (read or faults):
        raise InputError("there is no bilingual file here", paths[0])
    return sentences, faults


def _check(
    sentences: list[CheckedSentence], client: ChosenClient, options: argparse.Namespace, progress: Progress
) -> list[Finding]:
    aligners = aligners_of(map(Model.load, client.models))
    checker = Checker(client.glossary, options.variety or client.variety, aligners)
    progress.begin("Checking", len(sentences))
    for sentence in sentences:
        checker.problems(sentence)
        progress.advance()
    findings = checker.findings(sentences)
    if options.memory:
        for sentence in sentences:
            translations = client.memories.translations(sentence.source.text, client.name)
            findings += (Finding(sentence, problem) for problem in unlike_the_memory(sentence, translations))
    files = {name: rank for rank, name in enumerate(dict.fromkeys(sentence.file for sentence in sentences))}
    return sorted(findings, key=lambda finding: (files[finding.sentence.file], finding.sentence.number))
