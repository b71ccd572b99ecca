"""A file's bytes, out of any gzip or zip wrapping, and as UTF-8 if they are text."""

import codecs
import gzip
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from peakhouse.errors import PeakhouseError
from peakhouse.readers import limits
from peakhouse.readers.remedies import offer

_DEEPEST = 3
_NOT_DATA = re.compile(
    r"(?i)(^|/)(__MACOSX/|\.|~\$|readme|licen[cs]e|thumbs\.db)|\.(pdf|docx?|md|html?|xslt?|png|jpg)$"
)
_NOTES = re.compile(
    r"(?i)(.*[-_ ])?(metadat\w*|meta|notes?|legend|dictionary|codebook|description|beschreibung|manifest)([-_ ].*)?"
    r"|stations|sources|elements|info|about"
)
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


@dataclass(frozen=True)
class Member:
    """A plain file, or one of those in an archive."""

    label: str
    name: str
    """Its name in the archive; empty for a plain file."""
    data: bytes

    @property
    def is_workbook(self) -> bool:
        """Whether it is a spreadsheet. Other zips have been opened by now."""
        return self.data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))

    @property
    def is_parquet(self) -> bool:
        """Whether it is a Parquet file."""
        return self.data.startswith(b"PAR1")


def members(path: Path, label: str, only: str | None = None) -> Iterator[Member]:
    """The files that a path holds, judged by content and not by name; of a zip's, `only` one if it has that name."""
    size = path.stat().st_size
    limits.check(label, size, limits.FILE_BYTES, "bytes in a file", "Split it, for example by year.")
    unpacked = 0

    def count(more: int) -> None:
        nonlocal unpacked
        unpacked += more
        limits.check_unpacked(label, unpacked, size)

    def opened(member: Member, depth: int) -> Iterator[Member]:
        limits.check(label, depth, _DEEPEST, "archives within archives", "Unpack it yourself.")
        if member.data.startswith(b"\x1f\x8b"):
            blocks = []
            with gzip.GzipFile(fileobj=io.BytesIO(member.data)) as stream:
                while block := stream.read(2**24):
                    count(len(block))
                    blocks.append(block)
            yield from opened(Member(member.label, member.name, b"".join(blocks)), depth + 1)
        elif member.data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            with zipfile.ZipFile(io.BytesIO(member.data)) as archive:
                limits.check(label, len(archive.namelist()), limits.MEMBERS, "files in an archive", "Split it.")
                count(sum(entry.file_size for entry in archive.infolist()))
                if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                    yield member
                    return
                names = sorted(n for n in archive.namelist() if not n.endswith("/") and not _NOT_DATA.search(n))
                if not names:
                    raise PeakhouseError(f"{member.label} is empty: it holds no data file. Replace it.")
                named = [name for name in names if only in (name, PurePosixPath(name).name)]
                if only and not named and not any(re.search(r"(?i)\.(xls.?|ods|zip)$", name) for name in names):
                    choices = offer(*({"sheet": name} for name in names[:8]))
                    raise PeakhouseError(f"{member.label} holds no file '{only}'. {choices}")
                for name in named or [name for name in names if not _is_notes(archive, name)] or names:
                    inner = Member(f"{member.label}/{name}", PurePosixPath(name).name, archive.read(name))
                    yield from opened(inner, depth + 1)
        else:
            yield member

    try:
        yield from opened(Member(label, "", path.read_bytes()), 0)
    except (OSError, EOFError, zlib.error, zipfile.BadZipFile, RuntimeError, ValueError) as error:
        raise PeakhouseError(
            f"Could not read {label}: {error}. Check that the file is whole and has no password, or fetch it again."
        ) from None


def _is_notes(archive: zipfile.ZipFile, name: str) -> bool:
    """Whether a packed file is about the data: by its name, or as text that is empty or has few figures."""
    if _NOTES.fullmatch(PurePosixPath(name).stem):
        return True
    if not name.lower().endswith((".txt", ".log", ".json", ".rtf")) or archive.getinfo(name).file_size > 2**16:
        return False
    lines = [line for line in archive.read(name).replace(b"\0", b"").splitlines() if line.strip()]
    figures = sum(len(re.findall(rb"\d", line)) > len(re.findall(rb"[A-Za-z]", line)) / 2 for line in lines)
    return 4 * figures <= len(lines) or name.lower().endswith(".json")


def as_utf8(member: Member, encoding: str | None = None) -> bytes:
    """Text in UTF-8, with plain line ends and without the marks that editors and old exports leave."""
    data = _recoded(member, encoding).removeprefix(codecs.BOM_UTF8)
    if b"\0" in data:
        if len(re.findall(rb"[\x01-\x08\x0e-\x19]", data[:4096])) > 8:
            raise _not_text(member)
        # Padding follows a cell's text. A run that joins two rows is damage, and is left to be refused as such.
        data = re.sub(rb'\0+(?=[,;\t|"\r\n]|\Z)', b"", data)
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not re.search(rb"[^\s\x1a]", data):
        raise PeakhouseError(f"{member.label} is empty. Replace it with the full file, or leave it out of the project.")
    return data if data.endswith(b"\n") else data.rstrip(b"\x1a") + b"\n"


def _recoded(member: Member, encoding: str | None) -> bytes:
    data, head = member.data, member.data[:2000]
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), encoding)
    if not encoding and head.count(0) > len(head) / 3 and min(head[::2].count(0), head[1::2].count(0)) < len(head) / 20:
        encoding = "utf-16-be" if head[::2].count(0) > head[1::2].count(0) else "utf-16-le"
    try:
        if encoding:
            return data.decode(encoding).encode()
        if not data.isascii():
            data.decode()
        return data
    except UnicodeError:
        if encoding:
            raise PeakhouseError(
                f"{member.label} is not whole {encoding} text. Save it as CSV UTF-8, or correct `encoding`."
            ) from None
    if re.search(rb"[\x01-\x08]", head) or data.startswith(b"%PDF"):
        raise _not_text(member)
    text = data.decode(errors="surrogateescape")
    # Western text has an accent here and there; other scripts have whole words of such bytes.
    if foreign := re.search("[\udc80-\udcff][^\0-\x7f]{2}|[\udc81\udc8d\udc8f\udc90\udc9d]", text):
        line = text.count("\n", 0, foreign.start()) + 1
        raise PeakhouseError(
            f"{member.label}, row {line}: the text is not UTF-8, and its code page can't be told. Save it as "
            'CSV UTF-8. Or under [[load]] or [[weather]], set `encoding`, for example "cp1251" or "cp932".'
        )
    return re.sub("[\udc80-\udcff]", lambda byte: bytes([ord(byte[0]) - 0xDC00]).decode("cp1252"), text).encode()


def _not_text(member: Member) -> PeakhouseError:
    return PeakhouseError(f"Could not read {member.label}: it is not a table. Give a CSV, Excel or Parquet file.")
