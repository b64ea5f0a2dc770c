"""What the user sees of a download: bars on a terminal, plain lines in a log."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, DownloadColumn, Progress, TextColumn, TimeElapsedColumn


class Display:
    def __init__(self) -> None:
        self._console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)
        self._bar = Progress(
            TextColumn("{task.description}", markup=False),
            BarColumn(),
            DownloadColumn(),
            TimeElapsedColumn(),
            console=self._console,
            transient=True,
        )
        self._task = self._bar.add_task("")
        self._begun = 0
        self._planned = 0

    def say(self, text: str) -> None:
        self._console.print(text)

    def expect(self, steps: int) -> None:
        self._begun, self._planned = 0, steps

    @contextmanager
    def step(self, title: str) -> Iterator[None]:
        self._begun += 1
        count = f"[{self._begun}/{max(self._begun, self._planned)}]"
        self.say(f"{count} {title}")
        if not self._console.is_terminal:
            yield
            return
        self._bar.remove_task(self._task)
        self._task = self._bar.add_task("waiting", total=None)
        with self._bar:
            yield

    def transferred(self, done: int, total: int | None) -> None:
        self._bar.update(self._task, description="receiving", completed=done, total=total)

    def reading(self) -> None:
        self._bar.update(self._task, description="reading")


def duration(seconds: float) -> str:
    minutes = max(1, round(seconds / 60))
    if minutes >= 120:
        return f"{minutes / 60:.1f} hours"
    return f"{minutes} minute{'s' * (minutes != 1)}"
