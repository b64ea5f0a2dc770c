"""The bundle's JSON documents: how their rows are read, and how they are written and hashed."""

from __future__ import annotations

import hashlib
import json
import math
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import Any

import duckdb

from animarium.storage.workspace import replacing

Document = dict[str, Any]

# Goes up only when a page written for the old layout would misread the new one.
FORMAT = 1
DECIMALS = 6


def records(connection: duckdb.DuckDBPyConnection, query: str, *parameters: Any) -> list[Document]:
    """Run a query and return its rows as JSON objects."""
    result = connection.execute(query, parameters)
    names = [column[0] for column in result.description]
    return [dict(zip(names, map(plain, row), strict=True)) for row in result.fetchall()]


def plain(value: Any) -> Any:
    """Round away the last bits, which differ between machines, and what JSON cannot hold."""
    if isinstance(value, (float, Decimal)):
        if not math.isfinite(value):
            return None
        number = round(float(value), DECIMALS)
        return int(number) if number.is_integer() else number
    return value.isoformat() if isinstance(value, date) else value


def write_json(path: Path, document: Document, *, durable: bool = False) -> None:
    text = json.dumps(document, ensure_ascii=False, separators=(",", ":"))
    write_text(path, f"{text}\n", durable=durable)


def write_text(path: Path, text: str, *, durable: bool = False) -> None:
    with replacing(path, durable=durable) as temporary:
        temporary.write_bytes(text.encode())


def describe_file(path: Path) -> Document:
    with path.open("rb") as file:
        digest = hashlib.file_digest(file, "sha256").hexdigest()
    return {"sha256": digest, "bytes": path.stat().st_size}
