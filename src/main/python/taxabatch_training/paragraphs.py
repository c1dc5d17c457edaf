"""Reads a paragraph of a real article, by its place in the file, as one line of plain text."""

import html
import re
import unicodedata
from functools import cache
from pathlib import Path

_TAG = re.compile(r"<[^<>]*>")
_MARKER = re.compile(r"\[@|#[\w-]+\*\]")
_SPLIT_WORD = re.compile(r"(?<=[a-z]{2})[-\u00ad] *\r?\n\s*(?=[a-z]{2})")
_SPLIT_COMPOUND = re.compile(r"(?<=\w[-–]) *\r?\n\s*(?!(?:to|or|and) )")
_LIGATURE = re.compile("[\ufb00-\ufb06]")
# XML that is laid out with an element on each line has white space around every italic word.
_STRAY_SPACE = re.compile(r" (?=[,;:)]|\.(?!\d))|(?<=\() ")


def paragraph(file: Path, start: int, end: int) -> str:
    """The offsets count code points. Labels count from the start of what this returns, so it must not change."""
    text = _contents(file)[start:end]
    if file.suffix == ".xml":
        text = _STRAY_SPACE.sub("", " ".join(html.unescape(_TAG.sub("", text)).split()))
    else:
        text = _SPLIT_COMPOUND.sub("", _SPLIT_WORD.sub("", _MARKER.sub("", text)))
    text = _LIGATURE.sub(lambda ligature: unicodedata.normalize("NFKC", ligature[0]), text)
    return unicodedata.normalize("NFC", " ".join(text.replace("\u00ad", "").split()))


@cache
def _contents(file: Path) -> str:
    return file.read_bytes().decode("utf-8")
