"""A client for any OpenAI-compatible chat endpoint. There is no default host."""

from __future__ import annotations

import hashlib
import json
import os
import re
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl, unquote, urlsplit, urlunsplit

from animarium.errors import UserError
from animarium.storage.workspace import replacing

KEY_VARIABLE = "ANIMARIUM_LLM_KEY"
_PASSING_FAULTS = (408, 409, 425, 429, 500, 502, 503, 504, 529)
_LONGEST_WAIT = 60.0
_OPTIONAL = ("seed", "temperature")  # parameters that some endpoints reject
_INVALID = (400, 422)
_LONGEST_QUOTE = 300
# Some servers put the opening tag in the prompt, and a reply that is cut short never closes it.
_THOUGHTS = re.compile(r"(?is)\A.*</think(ing)?>|<think(ing)?>.*\Z")
_REMEDIES = {
    **dict.fromkeys(_INVALID, "Check --llm-model and --temperature."),
    401: f"Put a valid key in the environment variable {KEY_VARIABLE}.",
    403: f"Put a key that may use this model in the environment variable {KEY_VARIABLE}.",
    404: "Check --llm-model, and that --llm-url is the base address, which often ends in /v1.",
}


class Refusal(str):
    """A reply in which the model, or its filter, declined to answer."""


@dataclass(frozen=True)
class Endpoint:
    """Where and how to ask. `url` is the base address, to which `/chat/completions` is added."""

    url: str = field(repr=False)
    model: str
    key: str | None = field(default=None, repr=False)  # else $ANIMARIUM_LLM_KEY
    temperature: float = 0.3
    timeout: float = 60.0
    retries: int = 3
    first_wait: float = 1.0
    # The parameters that the server turned down, and that are no longer sent.
    rejected: set[str] = field(default_factory=set, init=False, repr=False, compare=False)

    def __post_init__(self) -> None:
        try:
            parts = urlsplit(self.url)
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            raise UserError("--llm-url must be an address that starts with http:// or https://.")
        if not self.model:
            raise UserError("--llm-url needs --llm-model, the name of the model to ask.")
        if not self.timeout > 0 or self.retries < 0:
            raise UserError("--llm-timeout must be above 0, and --llm-retries 0 or more.")

    @property
    def shown_url(self) -> str:
        """The address without the parts that may hold a secret."""
        parts = urlsplit(self.url)
        return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"

    def ask(self, system: str, user: str, *, seed: int = 0, cache: Path | None = None) -> str:
        """Return the model's reply; with `cache`, a folder, ask the same question only once."""
        request = {
            "model": self.model,
            "messages": [{"role": "system", "content": system}, {"role": "user", "content": user}],
            "temperature": self.temperature,
            "seed": seed % 2**31,
        }
        if cache is None:
            return self._negotiate(request)
        digest = hashlib.sha256(json.dumps([self.shown_url, request]).encode()).hexdigest()
        stored = cache / f"{digest}.txt"
        if stored.is_file() and (reply := stored.read_bytes().decode(errors="replace")):
            return _without_thoughts(reply)
        reply = self._negotiate(request)
        if not isinstance(reply, Refusal):
            with replacing(stored) as temporary:
                temporary.write_bytes(reply.encode())
        return reply

    @property
    def warnings(self) -> list[str]:
        return [
            f"{self.shown_url} rejects the parameter `{name}`, so it was left out and the server "
            "chose its own: the replies may not repeat."
            for name in sorted(self.rejected)
        ]

    def _negotiate(self, request: dict[str, Any]) -> str:
        """Ask, and ask again without any optional parameter that the server's error names."""
        while True:
            sent = {name: value for name, value in request.items() if name not in self.rejected}
            status, body = self._post(sent)
            if status == 200:
                return self._reply(body)
            said = _error_in(body)
            named = {name for name in _OPTIONAL if name in sent and re.search(rf"\b{name}\b", said)}
            if status not in _INVALID or not named:
                remedy = _REMEDIES.get(status, "Check --llm-url; redirects are not followed.")
                raise UserError(f"{self.shown_url} answered {self._fault(status, body)}. {remedy}")
            self.rejected.update(named)

    def _post(self, request: dict[str, Any]) -> tuple[int, bytes]:
        """Return the status and body of the first answer that is no passing fault."""
        import requests

        parts = urlsplit(self.url)
        path = parts.path.rstrip("/").removesuffix("/chat/completions") + "/chat/completions"
        key = self._key()
        for attempt in range(self.retries + 1):
            wait = self.first_wait * 2**attempt
            # The exception is not quoted: it may echo the key.
            try:
                response = requests.post(
                    urlunsplit(parts._replace(path=path)),
                    json=request,
                    headers={"Authorization": f"Bearer {key}"} if key else {},
                    timeout=self.timeout,
                    allow_redirects=False,
                )
            except requests.Timeout:
                fault = f"no answer in {self.timeout:g} s"
            except requests.RequestException as error:
                fault = f"the connection failed ({type(error).__name__})"
            else:
                if response.status_code not in _PASSING_FAULTS:
                    return response.status_code, response.content
                fault = self._fault(response.status_code, response.content)
                if (asked := response.headers.get("Retry-After", "")).isdecimal():
                    wait = int(asked)
            if attempt < self.retries:
                time.sleep(min(wait, _LONGEST_WAIT))
        raise UserError(
            f"{self.shown_url} failed {self.retries + 1} times; the last time, {fault}. "
            "Check the server, then run the same command again."
        )

    def _key(self) -> str:
        key = (self.key or os.environ.get(KEY_VARIABLE, "")).strip()
        if not (key.isascii() and key.isprintable()):
            raise UserError(f"The key has characters that no key has. Set {KEY_VARIABLE} again.")
        return key

    def _fault(self, status: int, body: bytes) -> str:
        """Quote what the server said, on one line and without the secrets that it may echo."""
        said, parts = _error_in(body), urlsplit(self.url)
        in_url = [
            parts.query,
            parts.password,
            parts.username,
            *dict(parse_qsl(parts.query)).values(),
        ]
        for secret in filter(None, [self._key(), *in_url]):
            for spelling in (secret, unquote(secret), json.dumps(secret)[1:-1]):
                whole = re.escape(spelling)
                said = re.sub(
                    whole if len(secret) >= 12 else rf"(?<!\w){whole}(?!\w)", "[key]", said
                )
        said = " ".join("".join(c if c.isprintable() else " " for c in said).split())
        return f"HTTP {status}" + (f" ({said[:_LONGEST_QUOTE]})" if said else "")

    def _reply(self, body: bytes) -> str:
        try:
            choice = json.loads(body)["choices"][0]
            message, ending = choice["message"], choice.get("finish_reason")
            text = _without_thoughts(_text_of(message.get("content"), "text"))
            refusal = (
                message.get("refusal") or _text_of(message.get("content"), "refusal")
            ).strip()
        except (ValueError, LookupError, TypeError, AttributeError):
            raise UserError(
                f"{self.shown_url} did not answer with a chat completion, but with "
                f"{self._fault(200, body)}. Check that it is an OpenAI-compatible endpoint."
            ) from None
        if ending == "content_filter":
            refusal = refusal or "The server's content filter withheld the reply."
        text = (refusal or text).encode(errors="replace").decode()  # JSON allows half a surrogate
        # Local servers take any word as a key, and such a word must stay in the prose.
        if len(key := self._key()) >= 12:
            text = text.replace(key, "[key]")
        return Refusal(text) if refusal else text


def _text_of(content: Any, kind: str) -> str:
    """Take the parts of one kind from a message's content: a string, or a list of typed parts."""
    if isinstance(content, list):
        return "".join(part[kind] for part in content if part["type"] == kind)
    return (content or "") if kind == "text" else ""


def _without_thoughts(reply: str) -> str:
    return _THOUGHTS.sub("", reply).strip()


def _error_in(body: bytes) -> str:
    """Return the message of an error, wherever the server nests it; else the whole body."""
    text = body.decode(errors="replace")
    try:
        found = json.loads(text)
    except ValueError:
        return re.sub(r"<[^>]*>", " ", text) if text.lstrip().startswith("<") else text
    while inner := _inside(found):
        found = inner
    return found if isinstance(found, str) else json.dumps(found, ensure_ascii=False)


def _inside(error: Any) -> Any:
    if isinstance(error, list):
        return error[0] if len(error) == 1 else None
    if isinstance(error, dict):
        return error.get("message") or error.get("error") or error.get("detail")
    return None
