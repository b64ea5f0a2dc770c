"""Writing text into SQL so that it stays text."""

from collections.abc import Collection, Iterable


def quoted(text: str) -> str:
    """Return text as a SQL string literal."""
    return "'" + text.replace("'", "''") + "'"


def identifier(name: str) -> str:
    """Return a column's name as SQL."""
    return '"' + name.replace('"', '""') + '"'


def enum(labels: Iterable[str]) -> str:
    return f"enum({', '.join(map(quoted, labels))})"


def among(column: str, codes: Iterable[str]) -> str:
    """Return the condition that a column holds one of some codes."""
    return f"{column} in ({', '.join(map(quoted, codes)) or 'null'})"


def of_comuni(codes: Collection[str]) -> str:
    """The same for `comune`. DuckDB carries a range across a join, and not a list."""
    span = f"comune between {quoted(min(codes))} and {quoted(max(codes))}"
    return f"{span} and {among('comune', sorted(codes))}"
