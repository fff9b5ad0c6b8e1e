"""The file name of each student's feedback, safe on Windows, macOS and Linux."""

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable

_UNSAFE = re.compile(r"[^\w.@+ -]|\.{2,}|^[. -]+|[. ]+$")
_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³]) *(\.|$)", re.IGNORECASE)
_STEM_BYTES = 100


def feedback_names(ids: Iterable[str]) -> dict[str, str]:
    """`0101` gives `0101.pdf`, whatever the order of the ids.

    An id that had to be altered, or that a file system would take for another, also gets a digest of itself.
    """
    stems = {identifier: _stem(identifier) for identifier in ids}
    uses = Counter(_folded(stem) for identifier, stem in stems.items() if stem == identifier)
    return {
        identifier: f"{stem}.pdf"
        if stem == identifier and uses[_folded(stem)] == 1
        else f"{stem}~{_digest(identifier)}.pdf"  # no stem holds a tilde
        for identifier, stem in stems.items()
    }


def _stem(identifier: str) -> str:
    cut = unicodedata.normalize("NFC", identifier).encode(errors="replace")[:_STEM_BYTES].decode(errors="ignore")
    stem = _UNSAFE.sub("_", cut)
    return f"_{stem}" if not stem or _DEVICE.match(stem) else stem


def _folded(stem: str) -> str:
    """Equal for names that a file system may not tell apart. Windows compares capitals, macOS folds case."""
    return unicodedata.normalize("NFKD", stem.upper().casefold())


def _digest(identifier: str) -> str:
    return hashlib.sha256(identifier.encode(errors="surrogatepass")).hexdigest()[:12]
