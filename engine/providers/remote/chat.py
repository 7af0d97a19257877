"""A language model behind OpenAI's chat protocol: Ollama, LM Studio, llama.cpp, or a hosted service."""

import json
import re
from collections.abc import Sequence, Set
from contextlib import closing
from dataclasses import replace
from functools import cached_property
from http import HTTPStatus
from typing import Any, NamedTuple

from engine.base.errors import InputError
from engine.base.network import Fault, NetworkError
from engine.base.values import DraftRequest
from engine.providers.protocol import Operation, ProviderInput
from engine.providers.remote.prompt import ChatMessage, chat_messages, message
from engine.providers.remote.provider import TRIAL, RemoteProvider, TrialResult
from engine.providers.remote.replies import clean_reply, clean_rest, without_thoughts

SPARE_TOKENS = 48  # beyond one for each two characters of French, which is about twice what English needs
THINKING_TOKENS = 4000  # more, for a model that cannot be stopped from thinking
# No model would begin the trial sentence like this, so a reply that fits it has truly continued it.
PROBE, PROBE_NEXT = "Over there on the bed sleeps the black", "cat"

# Each of these is refused by some server. One that a refusal names is not sent again.
_USUAL = {"temperature": 0, "stream": True}
_NO_THINKING = {"reasoning_effort": "none", "chat_template_kwargs": {"enable_thinking": False}}
_CONTINUING = {"continue_final_message": True, "add_generation_prompt": False}
_TOO_LONG = re.compile(r"context[ _](?:size|length|window)|too (?:long|many tokens)", re.IGNORECASE)
_NO_CREDIT = re.compile(r"insufficient[ _](?:quota|credit|balance)|credit balance", re.IGNORECASE)


class _Completion(NamedTuple):
    text: str
    is_whole: bool
    has_thought: bool


class ChatProvider(RemoteProvider):
    batch_size = 1  # so that a reply can only belong to one sentence
    timeout = 120.0  # a local server loads its model at the first request

    _refused: Set[str] = frozenset()  # options
    _thinks = False

    @property
    def operations(self) -> Set[Operation]:
        return {Operation.PROPOSE, Operation.CONTINUE}

    def cache_key(self, operation: Operation, item: ProviderInput) -> str:
        return f"{super().cache_key(operation, item)}\0{item.request.style_notes.strip()}"

    def continue_text(self, item: ProviderInput) -> str:
        if not item.english.strip() or self._probe is None:
            return ""
        # A space at the end would be a token by itself, and models go astray after one.
        begun = item.english.rstrip()
        try:
            reply = self._complete(self._consent.restrict(item.request), begun)
        except NetworkError as error:
            if error.fault in (Fault.TOO_LONG, Fault.REFUSED):
                return ""
            raise
        if self._probe == PROBE_NEXT and reply[:1].isalnum() and not reply.startswith(begun):
            reply = f" {reply}"  # this server trims its replies
        return clean_rest(item.request.french, item.english, reply)

    def trial(self) -> TrialResult:
        return super().trial()._replace(continues=self._probe is not None)

    def models(self) -> list[str]:
        with self._server.parsing():
            return sorted(str(model["id"]) for model in self._server.call("/models")["data"] or ())

    @classmethod
    def characters(cls, request: DraftRequest) -> int:
        return len(_transcript(chat_messages(request)))

    def _headers(self) -> dict[str, str]:
        return {"Authorization": f"Bearer {self._key}"} if self._key else {}

    def _diagnose(self, status: int, body: str) -> Fault | None:
        if _NO_CREDIT.search(body):  # OpenAI gives it the status of a rate limit
            return Fault.QUOTA
        if status == HTTPStatus.BAD_REQUEST and _TOO_LONG.search(body):
            return Fault.TOO_LONG
        if status in (HTTPStatus.BAD_REQUEST, HTTPStatus.UNPROCESSABLE_ENTITY):
            options = [*_USUAL, *_NO_THINKING, *_CONTINUING, "max_tokens"]
            self._refused |= {option for option in options if re.search(rf"\b{option}\b", body)}
        return None

    def _translate(self, requests: Sequence[DraftRequest]) -> list[str]:
        (request,) = requests
        try:
            reply = self._complete(request)
        except NetworkError as error:
            bare = replace(request, before=(), after=(), matches=(), confirmed=())
            if error.fault is not Fault.TOO_LONG or bare == request:
                raise
            reply = self._complete(bare)
        return [clean_reply(request.french, reply)]

    @cached_property
    def _model(self) -> str:
        if self.settings.model:
            return self.settings.model
        models = self.models()
        if len(models) != 1 or replace(self.settings, model=models[0]).leaves_computer != self.leaves_computer:
            raise InputError("choose one of the server's models: {names}", self.name, names=models[:20])
        return models[0]

    @cached_property
    def _probe(self) -> str | None:
        """The start of what the server adds to a prefix, with its space if it keeps that; None if it starts afresh.

        Nothing else tells whether it can continue: with Ollama that even depends on the model.
        """
        try:
            reply = self._complete(TRIAL, PROBE)
        except NetworkError as error:
            if error.fault not in (Fault.REFUSED, Fault.TOO_LONG):
                raise
            return None
        found = re.match(rf" ?{PROBE_NEXT}\b", (without_thoughts(reply)).lstrip("\n").removeprefix(PROBE))
        return found[0] if found else None

    def _complete(self, request: DraftRequest, begun: str = "") -> str:
        """The model's reply, or "" if it ran on to the limit."""
        messages = chat_messages(request) + ([message("assistant", begun)] if begun else [])
        while True:
            limit = len(request.french) // 2 + SPARE_TOKENS + THINKING_TOKENS * self._thinks
            options = _USUAL | _NO_THINKING | {"max_tokens": limit} | (_CONTINUING if begun else {})
            options = {name: value for name, value in options.items() if name not in self._refused}
            body = {"model": self._model, "messages": messages, **options}
            try:
                with self._sending([request], _transcript(messages)):
                    completion = self._read(body)
            except NetworkError as error:
                if error.fault is Fault.REFUSED and self._drop_refused(options.keys(), is_continuing=bool(begun)):
                    continue
                raise
            if completion.is_whole or self._thinks or not completion.has_thought:
                return completion.text if completion.is_whole else ""
            self._thinks = True

    def _drop_refused(self, sent: Set[str], *, is_continuing: bool) -> bool:
        """Whether there is anything left to try. A refusal that names no option is blamed on the unofficial ones."""
        if not sent & self._refused:
            self._refused |= _CONTINUING.keys() if is_continuing else _NO_THINKING.keys()
        return bool(sent & self._refused)

    def _read(self, body: dict[str, Any]) -> _Completion:
        text, has_thought, finish = "", False, None
        with closing(self._server.events("/chat/completions", body)) as events, self._server.parsing():
            for event in events:
                if event.get("error"):  # the status was sent before the server knew
                    is_too_long = _TOO_LONG.search(problem := json.dumps(event))
                    raise self._server.refusal(400 if is_too_long else 500, problem)
                for choice in event["choices"][:1]:
                    part = choice.get("delta") or choice.get("message") or {}
                    text += part.get("content") or ""
                    has_thought |= bool(part.get("reasoning") or part.get("reasoning_content"))
                    finish = choice.get("finish_reason")
                if finish:
                    break
        is_whole = finish not in ("length", "content_filter")
        if is_whole and not text and not has_thought and body["messages"][-1]["role"] == "user":
            raise NetworkError.of(Fault.TOO_LONG, self.name)  # as LM Studio reports it
        return _Completion(text, is_whole, has_thought or not without_thoughts(text))


def _transcript(messages: Sequence[ChatMessage]) -> str:
    return "\n".join(each["content"] for each in messages)
