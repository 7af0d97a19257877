"""`truchement nmt`: list, install and remove neural models."""

import argparse
import json
from typing import Any

from assistant.cli.console import ConsoleProgress, add_json_option
from engine.providers.neural import installation
from engine.providers.neural.catalogue import CATALOGUE
from engine.providers.neural.download import MEGABYTE


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="the models that are installed, and those that can be")
    add_json_option(listing)
    listing.set_defaults(action=_list)
    install = actions.add_parser("install", help="download a model, or take it from a folder")
    install.add_argument("name", metavar="NAME", help=f"{', '.join(CATALOGUE)}, or a folder")
    install.set_defaults(action=_install)
    remove = actions.add_parser("remove", help="delete a model and its stored drafts")
    remove.add_argument("name", metavar="NAME")
    remove.set_defaults(action=_remove)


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
        about = f"{model['licence'] or '':<10}  {model['summary'] or ''}"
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
    }


def _install(options: argparse.Namespace) -> None:
    before = installation.installed()
    with ConsoleProgress() as progress:
        name = installation.install(options.name, progress)
    print(f"{name} is already installed." if name in before else f"{name} is installed. Use it with --nmt {name}.")


def _remove(options: argparse.Namespace) -> None:
    installation.remove(options.name)
    print(f"{options.name} is removed.")
