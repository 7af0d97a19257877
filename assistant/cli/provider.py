"""`truchement provider`: list, add, test and remove engines that are reached over HTTP."""

import argparse
import getpass
import json
import os
import shlex
import sys
from contextlib import closing
from pathlib import Path

from assistant.cli.clients import stored_name
from assistant.cli.console import add_json_option
from assistant.workspace.jobs.clients import Clients
from assistant.workspace.jobs.providers import ClientConsent, set_consent, withdraw_everywhere
from assistant.workspace.memory import Memories
from assistant.workspace.workspace import DEFAULT_MEMORY
from engine import InputError
from engine.backends import (
    KEY_VARIABLE,
    KINDS,
    ProviderSettings,
    RemoteProvider,
    find_provider,
    has_keyring,
    open_provider,
    read_providers,
    remove_provider,
    save_provider,
)
from engine.system import data_folder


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
    allow = actions.add_parser("allow", help="record that a client's text may be sent to it")
    deny = actions.add_parser("deny", help="withdraw that")
    for each, action in ((add, _add), (test, _test), (remove, _remove), (allow, _consent), (deny, _consent)):
        each.add_argument("name", metavar="NAME")
        each.set_defaults(action=action, allowed=each is allow)
    for each in (allow, deny):
        each.add_argument("client", metavar="CLIENT")


def run(options: argparse.Namespace) -> None:
    options.action(options)


def open_for_command(name: str, memories: Memories, client: str, source: Path | None) -> RemoteProvider:
    """--provider is consent enough for text that belongs to no client. A client must have allowed it."""
    provider, is_named = find_provider(name), client != DEFAULT_MEMORY
    with closing(Memories(data_folder())) as stored:
        owner = source and Clients(stored).owner_of(source)
        for each in {client, owner} - {DEFAULT_MEMORY}:
            if each and not ClientConsent(stored).allows(each, provider):
                command = f"truchement provider allow {shlex.join([provider.name, each])}"
                raise InputError(
                    "the client {client} has not allowed it; see: {command}", name, client=each, command=command
                )
    return open_provider(provider, ClientConsent(memories) if is_named else None)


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


def _consent(options: argparse.Namespace) -> None:
    provider, client = find_provider(options.name), stored_name(options.client)
    if client is None:
        raise InputError("there is no such client; `truchement memory list` names them", options.client)
    with closing(Memories(data_folder())) as memories:
        set_consent(Clients(memories), client, provider, options.allowed)
    print(f"The text of {client} {'may' if options.allowed else 'may not'} be sent to {provider.name}.")


def _destination(settings: ProviderSettings) -> str:
    return "the text leaves this computer" if settings.leaves_computer else "the text stays on this computer"
