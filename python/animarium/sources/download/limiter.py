"""One pace for all of a user's processes and runs, and the memory of being refused."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from animarium.sources.download.failures import Refused, Unreachable
from animarium.sources.download.notes import read_notes, write_notes


class Limiter:
    def __init__(self, state_dir: Path):
        self._state_dir = state_dir
        self._lock = FileLock(state_dir / "limiter.lock")
        self._pace = state_dir / "pace.json"
        self._refusals = state_dir / "refusals.json"

    @contextmanager
    def turn(self, publisher: str, interval: float) -> Iterator[None]:
        """Wait until a request may go, and hold every other process until it is answered.

        The pause runs from one answer to the next request, so the server never sees a shorter
        one, and a refusal is on record before anyone else asks.
        """
        self._state_dir.mkdir(parents=True, exist_ok=True)
        with self._lock:
            self._stop_if_refused(publisher)
            before = read_notes(self._pace)
            elapsed = time.time() - before.get("last_request", 0)
            # `elapsed` is negative after the clock has been set back.
            time.sleep(min(interval, max(0.0, interval - elapsed)))
            # A process killed while it waits for the answer has still asked.
            self._stamp()
            try:
                yield
            except Unreachable:
                write_notes(self._pace, before)
                raise
            except BaseException:
                self._stamp()
                raise
            self._stamp()

    def refuse(self, publisher: str, status: int, seconds: float) -> None:
        """Record a refusal, during a turn, and raise it."""
        refusals = read_notes(self._refusals)
        refusals[publisher] = {"status": status, "until": time.time() + seconds}
        write_notes(self._refusals, refusals)
        self._stop_if_refused(publisher)

    def _stamp(self) -> None:
        write_notes(self._pace, {"last_request": time.time()})

    def _stop_if_refused(self, publisher: str) -> None:
        refusal = read_notes(self._refusals).get(publisher)
        if refusal and refusal["until"] > time.time():
            until = time.strftime("%Y-%m-%d %H:%M", time.localtime(refusal["until"]))
            raise Refused(
                f"{publisher} refused a request (HTTP {refusal['status']}): it is overloaded, or "
                "has blocked this address, which ISTAT does for one or two days after more than "
                "five requests in a minute from any program. Asking again can prolong a block, so "
                f"nothing is sent to it until {until}; to try sooner, delete {self._refusals}. "
                "What was downloaded is kept. Meanwhile, `animarium build COMUNE --offline` uses "
                "what is there, and `animarium import FILE` takes files obtained elsewhere."
            )
