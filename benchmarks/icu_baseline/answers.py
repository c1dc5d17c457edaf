"""Counts the strings on which the two services differ, and shows the shortest."""

import re
import unicodedata
from collections import Counter

import icu

from .servers import Request, Service
from .texts import mixed

STRINGS = 3000
# ICU4J's Any-Latin, unlike ICU4C's, also folds full-width and half-width forms.
FOLD_WIDTH = icu.Transliterator.createInstance("[[:dt=Narrow:][:dt=Wide:]] NFKD").transliterate
REQUESTS: list[Request] = [
    *(
        ("/transliterate", {"transform_id": name})
        for name in ("Latin-ASCII", "Any-Latin", "Cyrillic-Latin", "Greek-Latin")
    ),
    ("/transliterate", {"transform_id": "Cyrillic-Latin", "reverse": True}),
    ("/transform", {"transform_spec": "NFD; [:Mn:] Remove; NFC"}),
    ("/transform", {"transform_spec": "::Latin-ASCII; ::Lower; ([a-z]) '.' > $1;"}),
    *(("/normalize", {"form": form}) for form in ("NFC", "NFD", "NFKC", "NFKD")),
    *(("/case-mapping", {"operation": operation}) for operation in ("upper", "lower", "title", "fold")),
    *(
        ("/case-mapping", {"operation": operation, "locale": locale})
        for operation, locale in (("upper", "tr"), ("upper", "el"), ("lower", "lt"), ("title", "nl"))
    ),
]


def cause_of(text: str, ours: str, theirs: str) -> str:
    if FOLD_WIDTH(ours) == FOLD_WIDTH(theirs):
        return "width of characters"
    if re.search("[\u0e00-\u0e7f]", text) and unspaced(ours) == unspaced(theirs):
        return "spaces between Thai words"
    return "other"


def unspaced(text: str) -> list[str]:
    """Sorted, since a space also keeps marks from being reordered."""
    return sorted(unicodedata.normalize("NFD", FOLD_WIDTH(text)).replace(" ", ""))


def compare(ours: Service, theirs: Service) -> None:
    texts = mixed(STRINGS)
    print(f"\nDifferences in {STRINGS} mixed-script strings")
    for request in REQUESTS:
        rows = zip(texts, ours.apply(request, texts), theirs.apply(request, texts), strict=True)
        different = sorted((row for row in rows if row[1] != row[2]), key=lambda row: len(row[0]))
        print(f"{len(different):6} {request[0]} {' '.join(map(str, request[1].values()))}")
        for cause, count in Counter(cause_of(*row) for row in different).items():
            text, our_result, their_result = next(row for row in different if cause_of(*row) == cause)
            print(f"{count:12} {cause}, as in {text!r}: taxabatch {our_result!r}, PyICU {their_result!r}")
