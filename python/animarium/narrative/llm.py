"""A client for any OpenAI-compatible chat endpoint. There is no default host."""

from __future__ import annotations

import hashlib
import json
import os
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit, urlunsplit

from animarium.errors import UserError
from animarium.workspace import replacing

KEY_VARIABLE = "ANIMARIUM_LLM_KEY"
_PASSING_FAULTS = (408, 409, 425, 429, 500, 502, 503, 504, 529)
_LONGEST_WAIT = 60.0
_REMEDIES = {
    400: "Check --llm-model and --temperature.",
    401: f"Put a valid key in the environment variable {KEY_VARIABLE}.",
    403: f"Put a key that may use this model in the environment variable {KEY_VARIABLE}.",
    404: "Check --llm-model, and that --llm-url is the base address, which often ends in /v1.",
}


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
            return self._post(request)
        digest = hashlib.sha256(json.dumps([self.shown_url, request]).encode()).hexdigest()
        stored = cache / f"{digest}.txt"
        if stored.is_file() and (reply := stored.read_bytes().decode(errors="replace")):
            return reply
        reply = self._post(request)
        with replacing(stored) as temporary:
            temporary.write_bytes(reply.encode())
        return reply

    def _post(self, request: dict[str, Any]) -> str:
        import requests

        parts = urlsplit(self.url)
        path = parts.path.rstrip("/").removesuffix("/chat/completions") + "/chat/completions"
        key = self._key()
        for attempt in range(self.retries + 1):
            wait = self.first_wait * 2**attempt
            # Neither the exception nor the body is quoted: either may echo the key.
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
                status = response.status_code
                if status == 200:
                    return self._reply(response.content, key)
                if status not in _PASSING_FAULTS:
                    remedy = _REMEDIES.get(status, "Check --llm-url; redirects are not followed.")
                    raise UserError(f"{self.shown_url} answered HTTP {status}. {remedy}")
                fault = f"HTTP {status}"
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

    def _reply(self, body: bytes, key: str) -> str:
        try:
            message = json.loads(body)["choices"][0]["message"]
            text = (message["content"] or "").strip()
        except (ValueError, LookupError, TypeError, AttributeError):
            raise UserError(
                f"{self.shown_url} did not answer with a chat completion. "
                "Check that it is an OpenAI-compatible endpoint."
            ) from None
        text = text.encode(errors="replace").decode()  # JSON allows half a surrogate pair
        # Local servers take any word as a key, and such a word must stay in the prose.
        return text.replace(key, "[key]") if len(key) >= 12 else text
