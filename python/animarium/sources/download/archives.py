"""Taking what some comuni need out of the archives that cover all of Italy."""

from __future__ import annotations

import io
import re
import shutil
import zipfile
from collections.abc import Collection
from contextlib import ExitStack
from pathlib import Path, PurePosixPath
from typing import BinaryIO

from animarium.sources.download.failures import DownloadFailed
from animarium.storage.workspace import replacing

TERRITORY_COLUMNS = (b"ITTER107", b"REF_AREA")


def extract_workbook(archive_path: Path, region: str, folder: Path) -> Path:
    """Copy one region's section workbook, unchanged, into `folder`."""
    with zipfile.ZipFile(archive_path) as archive:
        for member in archive.namelist():
            name = PurePosixPath(member.replace("\\", "/")).name
            if re.fullmatch(rf"R{region}_.*\.xlsx", name, re.IGNORECASE):
                with (
                    replacing(folder / name) as temporary,
                    archive.open(member) as packed,
                    temporary.open("wb") as unpacked,
                ):
                    shutil.copyfileobj(packed, unpacked)
                return folder / name
    raise DownloadFailed(f"{archive_path} has no workbook R{region}_*.xlsx")


def cut_bulk_file(archive_path: Path, comuni: Collection[str], folder: Path) -> list[Path]:
    """Copy the header and the rows of `comuni`, unchanged, into one CSV per province."""
    wanted = {code.encode() for code in comuni}
    outputs: dict[bytes, BinaryIO] = {}
    paths = []
    with zipfile.ZipFile(archive_path) as archive, ExitStack() as stack:
        tables = [name for name in archive.namelist() if name.lower().endswith(".csv")]
        if len(tables) != 1:
            raise DownloadFailed(f"{archive_path} holds {len(tables)} CSV files instead of one")
        lines = stack.enter_context(io.BufferedReader(archive.open(tables[0]), 1 << 20))  # type: ignore[type-var]
        header = lines.readline()
        column = _territory_column(header, archive_path)
        for line in lines:
            fields = line.split(b"|", column + 1)
            code = fields[column].strip(b'"') if len(fields) > column else b""
            if code not in wanted:
                continue
            province = code[:3]
            if province not in outputs:
                paths.append(folder / f"{archive_path.name.split()[0]}_{province.decode()}.csv")
                temporary = stack.enter_context(replacing(paths[-1]))
                outputs[province] = stack.enter_context(temporary.open("wb"))
                outputs[province].write(header)
            outputs[province].write(line)
    return paths


def _territory_column(header: bytes, archive_path: Path) -> int:
    names = header.removeprefix(b"\xef\xbb\xbf").split(b"|")
    for position, name in enumerate(names):
        if name.strip(b'"') in TERRITORY_COLUMNS:
            return position
    raise DownloadFailed(f"the table in {archive_path} has no column ITTER107")
