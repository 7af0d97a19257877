"""A server on the loopback interface that follows the published protocol of each kind of provider, and its faults."""

import json
import re
import threading
from contextlib import contextmanager

from keyring.backend import KeyringBackend

from engine.providers.remote import save_provider
from engine.providers.remote.settings import ProviderSettings
from tests.loopback import LoopbackServer, QuietHandler

KINDS = ("openai", "deepl", "libretranslate")
KEY = "made-up-key-0123"
DRAFTS = {"Le chat noir dort sur le lit.": "The black cat sleeps on the bed."}

# For each fault, each kind's status and body.
REFUSALS = {
    "key": {
        "openai": (401, {"error": {"message": f"Incorrect API key provided: {KEY}", "code": "invalid_api_key"}}),
        "deepl": (403, {"message": "Authorization failure, check auth_key"}),
        "libretranslate": (403, {"error": "Invalid API key"}),
    },
    "rate": {
        "openai": (429, {"error": {"message": "Rate limit reached", "code": "rate_limit_exceeded"}}),
        "deepl": (529, {"message": "Too many requests"}),
        "libretranslate": (429, {"error": "Slowdown: 10 per 1 minute"}),
    },
    "quota": {
        "openai": (429, {"error": {"message": "You exceeded your current quota", "code": "insufficient_quota"}}),
        "deepl": (456, {"message": "Quota exceeded"}),
        "libretranslate": (403, {"error": "Too many request limits violations"}),
    },
    "down": {
        "openai": (503, {"error": {"code": 503, "message": "Loading model", "type": "unavailable_error"}}),
        "deepl": (500, {"message": "Internal server error"}),
        "libretranslate": (500, {"error": "Cannot translate text"}),
    },
    "long": {
        "openai": (400, {"error": {"message": "exceeds the context size", "type": "exceed_context_size_error"}}),
        "deepl": (413, {"message": "Request Entity Too Large"}),
        "libretranslate": (400, {"error": "Invalid request: request (20) exceeds text limit (10)"}),
    },
}


class MockProvider(LoopbackServer):
    def __init__(self, kind, drafts):
        super().__init__(_Handler)
        self.kind, self.drafts = kind, DRAFTS | dict(drafts)
        self.requests = []  # the body of each POST
        self.translated = []  # the French of each
        self.connections = 0
        self.key = None  # the one that it wants
        self.faults = []  # for the next requests: a key of REFUSALS, "cut", "silent", "page", "redirect" or "extra"
        self.retry_after = None
        self.delay = 0.0
        self.closing = threading.Event()
        # Those that follow are for chat.
        self.models = ["small"]
        self.prefix = "repeat"  # or "continue", "trim", "restart", "refuse"
        self.unknown_options = set()
        self.thoughts = 0  # tokens that it thinks for, whatever it is told

    def english(self, french):
        self.translated.append(french)
        return self.drafts.get(french) or f"Provided {len(french)}: " + "word " * (len(french) // 6) + "end."

    def settings(self, name="mine"):
        return ProviderSettings.checked(name, self.kind, self.url, "small" if self.kind == "openai" else "")

    def add(self, name="mine"):
        return save_provider(self.settings(name))

    def verify_request(self, request, client_address):
        self.connections += 1
        return True


@contextmanager
def serving(kind, drafts=()):
    with MockProvider(kind, drafts).running() as server:
        try:
            yield server
        finally:
            server.closing.set()


class MemoryKeyring(KeyringBackend):
    priority = 1

    def __init__(self):
        self.keys = {}

    def get_password(self, service, username):
        return self.keys.get((service, username))

    def set_password(self, service, username, password):
        self.keys[service, username] = password

    def delete_password(self, service, username):
        del self.keys[service, username]


def use_memory_keyring(monkeypatch):
    keyring = MemoryKeyring()
    monkeypatch.setattr("keyring.get_keyring", lambda: keyring)
    return keyring


class _Handler(QuietHandler):
    def do_GET(self):
        if not self._is_authorised({}):
            return self._send(*REFUSALS["key"][self.server.kind])
        match self.server.kind, self.path:
            case "openai", "/v1/models":
                self._send(200, {"object": "list", "data": [{"id": name} for name in self.server.models]})
            case "deepl", "/v2/usage":
                self._send(200, {"character_count": sum(map(len, self.server.translated)), "character_limit": 500000})
            case _:
                self._send(404, {"error": "Not Found"})

    def do_POST(self):
        server, body = self.server, json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        server.requests.append(body)
        self.fault = server.faults.pop(0) if server.faults else None if self._is_authorised(body) else "key"
        if server.closing.wait(None if self.fault == "silent" else server.delay):
            return None
        if self.fault in REFUSALS:
            return self._send(*REFUSALS[self.fault][server.kind])
        if self.fault == "page":
            return self._write(200, b"<html>Sign in to this network</html>", "text/html")
        if self.fault == "redirect":
            return self._write(307, b"", "text/html", Location=f"{server.url}/elsewhere")
        match server.kind, self.path, body:
            case "openai", "/v1/chat/completions", {"model": _, "messages": _}:
                self._chat(body)
            case "deepl", "/v2/translate", {"text": [*texts], "source_lang": "FR", "target_lang": "EN-GB" | "EN-US"}:
                self._send(200, {"translations": [{"text": text} for text in self._translated(texts)]})
            case "libretranslate", "/translate", {"q": [*texts], "source": "fr", "target": "en", "format": "text"}:
                self._send(200, {"translatedText": self._translated(texts)})
            case _:
                self._send(404, {"error": "Not Found"})

    def _is_authorised(self, body):
        key, header = self.server.key, self.headers.get("Authorization")
        expected = {"openai": f"Bearer {key}", "deepl": f"DeepL-Auth-Key {key}"}.get(self.server.kind)
        return key is None or (header == expected if expected else body.get("api_key") == key)

    def _translated(self, texts):
        return [*map(self.server.english, texts), *["One more."] * (self.fault == "extra")]

    def _chat(self, body):
        server, messages = self.server, body["messages"]
        if body["model"] not in server.models:
            return self._send(404, {"error": {"message": f"model '{body['model']}' not found"}})
        if unknown := sorted(server.unknown_options & body.keys()):
            return self._send(400, {"error": {"message": f"Unsupported parameter: '{unknown[0]}'"}})
        begun = messages[-1]["content"] if messages[-1]["role"] == "assistant" else ""
        if begun and server.prefix == "refuse":
            return self._send(400, {"error": {"message": "Expected last role User or Tool"}})
        task = messages[-2 if begun else -1]["content"]
        reply = server.english(json.loads(task.rpartition("\n")[2].partition(": ")[2]))
        if begun and server.prefix != "restart":
            rest = " cat." if begun.endswith("black") else " " + " ".join(reply.split()[len(begun.split()) :])
            reply = {"repeat": begun + rest, "continue": rest, "trim": rest.strip()}[server.prefix]
        parts = [{"reasoning": "hm "}] * min(server.thoughts, 3) + [
            {"content": w} for w in re.findall(r"\s*\S+", reply)
        ]
        finish = "stop"
        if server.thoughts > body.get("max_tokens", server.thoughts):
            parts, finish = parts[:3], "length"
        if not body.get("stream"):
            return self._send(200, {"choices": [{"message": {"content": reply}, "finish_reason": finish}]})
        choices = [*({"delta": part, "finish_reason": None} for part in parts), {"delta": {}, "finish_reason": finish}]
        events = [*(json.dumps({"choices": [choice]}) for choice in choices), "[DONE]"]
        self.send_response(200)
        self.send_header("Content-Type", "text/event-stream")
        self.end_headers()
        self.wfile.write(
            "".join(f"data: {event}\n\n" for event in events[: 2 if self.fault == "cut" else None]).encode()
        )

    def _send(self, status, body):
        wait = {} if self.server.retry_after is None else {"Retry-After": self.server.retry_after}
        self._write(status, json.dumps(body).encode(), "application/json", **wait)

    def _write(self, status, content, kind, **headers):
        self.send_response(status)
        for name, value in {"Content-Type": kind, "Content-Length": len(content), **headers}.items():
            self.send_header(name, str(value))
        self.end_headers()
        self.wfile.write(content[: len(content) // 2] if getattr(self, "fault", None) == "cut" else content)
