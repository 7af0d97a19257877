"""`truchement nmt`: list, install, train and remove neural models."""

import argparse
import json
import math
from contextlib import suppress
from pathlib import Path
from typing import Any

from assistant.cli.console import ConsoleProgress, add_json_option, positive
from engine import InputError
from engine.backends import CATALOGUE, MEGABYTE, REVISER, installation
from engine.system import data_folder


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="the models that are installed, and those that can be")
    add_json_option(listing)
    listing.set_defaults(action=_list)
    install = actions.add_parser("install", help="download a model, or take it from a folder")
    install.add_argument("name", metavar="NAME", help=f"{', '.join(CATALOGUE)}, or a folder")
    install.set_defaults(action=_install)
    _add_training(actions.add_parser("train", help="train a model on a client's translations (needs PyTorch)"))
    remove = actions.add_parser("remove", help="delete a model and its stored drafts")
    remove.add_argument("name", metavar="NAME")
    remove.set_defaults(action=_remove)


def _add_training(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("corpora", nargs="*", type=Path, metavar="PAIRS", help="files of pairs (default: the client's memory)")
    add("--client", metavar="NAME", help="the client that it drafts for, if it does better than its base")
    add("--name", metavar="NAME", help="of the new model (default: the client's, or the first file's)")
    add("-o", "--output", type=Path, metavar="FOLDER", help="write the model there, in place of installing it")
    add(
        "--from",
        dest="base",
        default=REVISER.name,
        metavar="MODEL",
        help="an installed model, or a folder (default: %(default)s)",
    )
    add("--minutes", type=_minutes, default=20, metavar="N", help="the longest time to train (default: %(default)s)")
    add_json_option(parser)
    add = parser.add_argument_group("rebuilding the reviser").add_argument
    add(
        "--bundled",
        type=Path,
        metavar="DATA",
        help="the folder of its corpora; -o then names the file for its difference",
    )
    add("--continue", dest="start", type=Path, metavar="FILE", help="go on from this difference")
    add("--sentences", type=positive, default=24_000, metavar="N", help="to sample (default: %(default)s)")
    add("--seed", type=positive, default=1, metavar="N", help="of the sample; give a new one with --continue")
    parser.set_defaults(action=_train)


def _minutes(text: str) -> float:
    with suppress(ValueError):
        if 0 < (minutes := float(text)) < math.inf:
            return minutes
    raise argparse.ArgumentTypeError(f"{text!r} is not a number above 0")


def run(options: argparse.Namespace) -> None:
    options.action(options)


def _list(options: argparse.Namespace) -> None:
    models = list(map(_described, dict.fromkeys([*CATALOGUE, *installation.installed()])))
    if options.json:
        print(json.dumps(models))
        return
    width, stopped = max(len(model["name"]) for model in models), installation.unfinished()
    for model in models:
        state = "installed" if model["installed"] else "unfinished" if model["name"] in stopped else "available"
        about = f"{model['licence'] or '':<10}  {model['summary'] or ''} {model['score'] or ''}"
        print(f"{model['name']:<{width}}  {state:<10}  {model['megabytes']:>4} MB  {about}".rstrip())


def _described(name: str) -> dict[str, Any]:
    """The size is that on disk, or else that of the download."""
    folder, published = installation.installed().get(name), CATALOGUE.get(name)
    return {
        "name": name,
        "installed": folder is not None,
        "megabytes": installation.size_of(folder) // MEGABYTE if folder else CATALOGUE[name].megabytes,
        "licence": published and published.licence,
        "summary": published and published.summary,
        "score": published and published.score,
    }


def _install(options: argparse.Namespace) -> None:
    before = installation.installed()
    with ConsoleProgress() as progress:
        name = installation.install(options.name, progress)
    print(f"{name} is already installed." if name in before else f"{name} is installed. Use it with --nmt {name}.")


def _train(options: argparse.Namespace) -> None:
    from engine.neural_toolkit import train_bundled

    if not options.bundled:
        if options.start:
            raise InputError("--continue goes with --bundled; --from names the model to go on from")
        _train_for_client(options)
        return
    if not options.output or options.corpora or options.client:
        raise InputError("--bundled needs --output, and takes no other pairs")
    with ConsoleProgress() as progress:
        sample = options.sentences, options.seed
        train_bundled(options.bundled, options.output, options.start, *sample, options.minutes, progress)
    print(f"The difference is in {options.output}")


def _train_for_client(options: argparse.Namespace) -> None:
    from assistant.cli.clients import stored_name
    from assistant.workspace.jobs.clients import Clients
    from assistant.workspace.memory import Memories
    from assistant.workspace.memory.models import FromFile, FromMemory, Material, train_neural_model

    clients, client = Clients(Memories(data_folder())), options.client and stored_name(options.client)
    if not (options.client or options.corpora):
        raise InputError("give files of pairs, or --client")
    if options.client and not client:
        raise InputError("there is no client of this name; `truchement memory list` names them", options.client)
    materials: list[Material] = [*map(FromFile, options.corpora)] or [FromMemory(str(client))]
    name = options.name or client or options.corpora[0].name.partition(".")[0]
    with ConsoleProgress() as progress:
        result = train_neural_model(
            data_folder(), materials, options.base, options.output or name, options.minutes, progress
        )
    if options.output:
        advice = f"Install it with: truchement nmt install {options.output}"
        print(json.dumps(result._asdict()) if options.json else f"{result.summary()} {advice}")
        return
    advice = f"Use it with --nmt {result.name}."
    if result.bleu_after <= result.bleu_before:
        advice = f"It is no better than {options.base}. Remove it with: truchement nmt remove {result.name}"
    elif client:
        clients.change(client, nmt=result.name)
        advice = f"It now drafts for {client}, and for no other client."
    print(json.dumps(result._asdict()) if options.json else f"{result.name} is installed. {result.summary()} {advice}")


def _remove(options: argparse.Namespace) -> None:
    installation.remove(options.name)
    print(f"{options.name} is removed.")
