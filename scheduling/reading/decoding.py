"""From a text file's bytes to its characters."""

import codecs
import re
import unicodedata

from scheduling.model.errors import InputError, quote
from scheduling.reading.headers import is_known

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
CODE_PAGES = ("cp1252", "cp1250", "cp1251", "cp1253", "cp1254", "cp1257")
_NOT_TEXT = "This is neither a text file nor a workbook (xlsx, xls, ods). Save the jobs as CSV."


def decode(data: bytes, encoding: str | None) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be inferred."""
    encoding = encoding or _marked_encoding(data)
    notes = []
    try:
        text = data.decode(encoding or "utf-8")
    except LookupError:
        raise InputError(f"{quote(encoding)} is not a known encoding. Try utf-8 or cp1252.") from None
    except UnicodeError:
        if encoding:
            raise InputError(f"The file is not valid {quote(encoding)}. Give another encoding.") from None
        text = data.decode(errors="replace")
        invalid = text.count("\ufffd")
        if len(re.findall(r"[^\x00-\x7f]", text)) >= 3 * invalid:
            notes.append("The file is UTF-8 but for a few bytes, which show as \ufffd in names.")
        else:
            encoding = _code_page(data)
            text = data.decode(encoding, errors="replace")
            notes.append(f"The file is not UTF-8 and was read as {encoding}. If names look wrong, set the encoding.")
    text = re.sub("[\ufeff\u200b]", "", text).rstrip("\x1a\0")
    if re.search("[\0-\x08\x0e-\x1a]", text) or text.startswith("%PDF"):
        raise InputError(_NOT_TEXT)
    return text, notes


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 8 and min(even, odd) <= max(even, odd) / 8:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _code_page(data: bytes) -> str:
    """The Windows code page under which the words look most like words; Western European on a tie."""
    from charset_normalizer import from_bytes

    sample = data[:20_000]
    chaos = {
        page: match.chaos
        for match in from_bytes(sample, cp_isolation=list(CODE_PAGES), threshold=1.0)
        for page in match.could_be_from_charset
    }

    def implausibility(page: str) -> tuple[int, int, float]:
        # Statistics alone are unreliable on a few short names, so plain evidence comes first.
        found = [word for word in re.split(r"[\x00-\x40\xa0]+", sample.decode(page, "replace")) if not word.isascii()]
        return (
            -sum(map(is_known, found[:10])),
            sum(map(_is_garbled, found)),
            round(chaos.get(page, 1.0) / 0.3),
        )

    return min(CODE_PAGES, key=implausibility)


def _is_garbled(word: str) -> bool:
    """Whether a word mixes scripts, holds a symbol, or is Latin with an accent on every letter."""
    scripts = {unicodedata.name(char, "?").split()[0] for char in word if char.isalpha()}
    symbol = any(unicodedata.category(char) in ("No", "So", "Sm", "Sk", "Sc") for char in word)
    all_accented = scripts == {"LATIN"} and len(word) > 2 and not any(map(str.isascii, word))
    return len(scripts) > 1 or (symbol and len(word) > 2) or all_accented
