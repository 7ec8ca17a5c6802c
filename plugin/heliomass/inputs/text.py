"""The one place where users' files are opened and decoded."""

import codecs
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from heliomass.errors import InputError

StrPath = str | os.PathLike[str]

MEGABYTE = 1_000_000
_ESCAPED = "A backslash in it became a control character: write it with forward slashes."
_WINDOWS_BYTES = "heliomass.cp1252"
_BYTE_ORDER_MARKS = (  # UTF-32 first: its little-endian mark starts with UTF-16's
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, largest: int) -> bytes:
    """The contents of a regular file of at most `largest` bytes."""
    try:
        if not path.is_file():
            problem = "is not a file" if path.exists() else "does not exist"
            way_out = "Check the path." if str(path).isprintable() else _ESCAPED
            raise InputError(f"{path} {problem}. {way_out}")
        if (size := path.stat().st_size) > largest:
            raise InputError(
                f"{path} is {size / MEGABYTE:.0f} MB; the limit for this kind of file is "
                f"{largest / MEGABYTE:.0f} MB. Check that it is the right file."
            )
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from None


def read_text(path: Path, largest: int) -> str:
    """The decoded contents of a regular file of at most `largest` bytes."""
    return decode(read_bytes(path, largest), path)


def decode(data: bytes, path: Path) -> str:
    """Decode UTF-8, UTF-16 or UTF-32; other bytes count as Windows-1252. Line ends are kept."""
    encoding = _encoding(data)
    with suppress(UnicodeDecodeError):
        text = data.decode(encoding, _WINDOWS_BYTES if encoding == "utf-8" else "strict")
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a")
    raise InputError(f"{path} is not a text file that can be decoded. Save it as UTF-8.")


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _as_windows_1252(error: Any) -> tuple[str, int]:
    """Byte by byte, since a model that several editors have touched may mix the two."""
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_WINDOWS_BYTES, _as_windows_1252)
