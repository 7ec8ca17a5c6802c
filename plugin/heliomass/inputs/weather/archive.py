"""The zip files in which weather sites deliver an EPW file."""

import io
import zipfile
import zlib
from pathlib import PurePosixPath

from heliomass.errors import InputError
from heliomass.inputs.text import MEGABYTE

LARGEST = 200 * MEGABYTE


def unzipped(data: bytes, label: str) -> bytes:
    """The one EPW file in a zip file. Data that are no zip file come back as they are."""
    if not data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return data
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return archive.read(_only_epw(archive, label))
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError) as error:
        raise InputError(
            f"{label} cannot be unzipped ({error}). Download it again, or unzip it yourself."
        ) from None


def _only_epw(archive: zipfile.ZipFile, label: str) -> zipfile.ZipInfo:
    if "xl/workbook.xml" in archive.namelist():
        raise InputError(f"{label} is an Excel workbook. Save it as CSV, and give that file.")
    paths = {PurePosixPath(each.filename): each for each in archive.infolist()}
    # macOS adds a hidden twin of each file.
    found = [p for p in paths if p.suffix.lower() == ".epw" and not p.name.startswith(".")]
    if not found:
        raise InputError(f"{label} holds no .epw file. Download the EPW format.")
    if len(found) > 1:
        names = ", ".join(path.name for path in found[:3]) + ", ..." * (len(found) > 3)
        raise InputError(f"{label} holds {len(found)} EPW files ({names}). Unzip it, and name one.")
    if paths[found[0]].file_size > LARGEST:
        raise InputError(
            f"{label}: {found[0].name} is over {LARGEST // MEGABYTE} MB, which is the limit. "
            "Check that it is the right file."
        )
    return paths[found[0]]
