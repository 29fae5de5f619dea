"""The one place where files are read, decoded and written."""

import codecs
import os
import sys
from collections.abc import Iterable
from pathlib import Path

from symfuzz.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: str | Path) -> bytes:
    """The content of a file, or of standard input for `-`."""
    try:
        return sys.stdin.buffer.read() if str(path) == "-" else Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}.") from None


def decode(data: bytes, encoding: str | None = None) -> str:
    """Text with `\\n` line ends, from bytes in any usual encoding."""
    encoding = encoding or _encoding_of(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"unknown encoding '{encoding}'.") from None
    except UnicodeError:
        raise InputError(f"is not text in the encoding {encoding}. Save it as UTF-8.") from None
    if "\0" in text:
        raise InputError("is not a text file.")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip("\ufeff").rstrip("\x1a")


def _encoding_of(data: bytes) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    if head.count(0) > len(head) / 4:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    if data.isascii():
        return "utf-8"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        mended = data.decode("utf-8", "replace")
        if len(mended) - len(mended.encode("ascii", "ignore")) > 4 * mended.count("\ufffd") > 0:
            line = mended.count("\n", 0, mended.index("\ufffd")) + 1
            raise InputError(
                f"line {line}: holds a byte that is not UTF-8, as the rest of the file is."
            ) from None
        return _legacy_encoding(data)
    return "utf-8"


def _legacy_encoding(data: bytes) -> str:
    """Code pages agree on digits and ASCII signs, so a wrong guess can only misspell a label."""
    from charset_normalizer import from_bytes

    western = from_bytes(data, cp_isolation=["cp1252"], threshold=0.3).best()
    # Western text has its accents among ASCII letters; other scripts come in runs.
    runs = sum(a > 127 and b > 127 and c > 127 for a, b, c in zip(data, data[1:], data[2:9999], strict=False))
    best = western if western and not runs else from_bytes(data).best()
    return best.encoding if best else "latin-1"


def write_new(path: Path, content: str) -> None:
    if path.exists():
        raise InputError(f"{path}: exists already. Choose another name.")
    write(path, content)


def write(path: Path, content: str | bytes, inputs: Iterable[str | Path] = ()) -> None:
    """Write a whole file or nothing, and never over one of `inputs`."""
    if str(path) == "-":
        raise InputError("an output file needs a name, and - is none. For standard output, pass --json.")
    draft = path.parent / f".{path.name}.{os.getpid()}.tmp"
    try:
        if path.exists() and any(os.path.exists(kept) and path.samefile(kept) for kept in inputs):
            raise InputError(f"{path}: is an input of this command. Choose another name for the output.")
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            draft.write_bytes(content.encode() if isinstance(content, str) else content)
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from None
