"""`truchement provider`: list, add, test and remove engines that are reached over HTTP."""

import argparse
import getpass
import json
import os
import sys
from contextlib import closing

from assistant.cli.console import add_json_option
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.providers import withdraw_everywhere
from assistant.workspace.memory import Memories
from engine.base.places import data_folder
from engine.providers.remote import open_provider, remove_provider, save_provider
from engine.providers.remote.keys import KEY_VARIABLE, has_keyring
from engine.providers.remote.settings import KINDS, ProviderSettings, find_provider, read_providers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(required=True, metavar="ACTION")
    listing = actions.add_parser("list", help="the providers that are set up")
    add_json_option(listing)
    listing.set_defaults(action=_list)
    add = actions.add_parser("add", help="set one up; its key is asked for, and kept in the system's keyring")
    add.add_argument("--kind", required=True, choices=KINDS)
    add.add_argument("--url", default="", help="the server's address, if it is not the usual one for its kind")
    add.add_argument("--model", default="", help="for a chat server that has several")
    test = actions.add_parser("test", help="have it translate one sentence of ours")
    remove = actions.add_parser("remove", help="forget it, and delete its key")
    for each, action in ((add, _add), (test, _test), (remove, _remove)):
        each.add_argument("name", metavar="NAME")
        each.set_defaults(action=action)


def run(options: argparse.Namespace) -> None:
    options.action(options)


def _list(options: argparse.Namespace) -> None:
    providers = read_providers().values()
    if options.json:
        fields = ("name", "kind", "url", "model", "leaves_computer")
        print(json.dumps([{field: getattr(each, field) for field in fields} for each in providers]))
        return
    rows = [(each.name, each.kind, each.url, each.model, _destination(each)) for each in providers]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True) if width).rstrip())
    if not rows:
        print("No provider is set up. Add one with: truchement provider add", file=sys.stderr)


def _add(options: argparse.Namespace) -> None:
    settings = ProviderSettings.checked(options.name, options.kind, options.url, options.model)
    save_provider(settings, _asked_key())
    print(f"{settings.name} is added; {_destination(settings)}. Nothing is sent without --provider, or consent.")


def _asked_key() -> str:
    if os.environ.get(KEY_VARIABLE):
        print(f"The key in {KEY_VARIABLE} will be used, and is not stored.", file=sys.stderr)
        return ""
    if not has_keyring():
        print(f"This system has no keyring. If the server needs a key, put it in {KEY_VARIABLE}.", file=sys.stderr)
        return ""
    try:
        return getpass.getpass("Key (Enter for none): ") if sys.stdin.isatty() else sys.stdin.readline()
    except EOFError:
        return ""


def _test(options: argparse.Namespace) -> None:
    provider = open_provider(options.name)
    result = provider.trial()
    print(f"{provider.name} works: {result.french} → {result.english}")
    print(f"It {'can' if result.continues else 'cannot'} continue a translation that you have begun.")
    if result.quota:
        print("{:,} of {:,} characters are used in this period.".format(*result.quota))


def _remove(options: argparse.Namespace) -> None:
    with closing(Memories(data_folder())) as memories:
        withdraw_everywhere(Clients(memories), find_provider(options.name))
    remove_provider(options.name)
    print(f"{options.name} is removed.")


def _destination(settings: ProviderSettings) -> str:
    return "the text leaves this computer" if settings.leaves_computer else "the text stays on this computer"
