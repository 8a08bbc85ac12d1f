"""Guess the code page of text that is not Unicode. A file does not name it."""

import re

_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "gb18030", "cp950", "cp932", "cp949"]
_SAMPLE_BYTES = 2**18
_KANA = re.compile(rb"([\x82\x83][\x40-\xf1]){2}")
_CYRILLIC_WORD = re.compile(rb"[\xc0-\xff][\xe0-\xff]{3}")
_PUNCTUATION = "–—‘’“”…•«»\xa0"
_WINDOWS_PUNCTUATION = _PUNCTUATION.encode("cp1252")

# A Mac's ñ, ó and í are Windows' dashes and apostrophe, so Muñoz, Gómez, León and García make sense either way.
_SPANISH_NAME_FROM_A_MAC = re.compile(
    rb"""\b[A-Z](
          [a-z\x80-\x9f]{0,5}[aeiou\x87\x97\x9c]\x96[aeiou][a-z]{0,3}
        | [a-z]?\x97[b-df-hj-np-tv-z][a-z]{1,4}
        | [a-z]{1,8}\x97n
        | [a-z]{0,6}\x92(a|az|[a-z]{1,2}ez)
    )\b(?![ ][a-z])""",
    re.VERBOSE,
)


def is_in(encoding: str, data: bytes) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def guess_code_page(data: bytes) -> str:
    """For data that is not valid UTF-8. It may still be taken for UTF-8, with a few stray bytes."""
    first = next(re.finditer(rb"[\x80-\xff]", data))
    start = max(first.start() - 40, 0)
    sample = data[start : start + _SAMPLE_BYTES]
    runs = re.findall(rb"[\x80-\xff]+", sample)

    stray = [run for run in runs if not is_in("utf-8", run)]
    if len(stray) < len(runs) and all(len(run) == 1 for run in stray):
        return "utf-8"
    if _KANA.search(sample) and is_in("cp932", data):
        return "cp932"
    return _other_script(data, sample, runs) or _western(data, sample)


def _other_script(data: bytes, sample: bytes, runs: list[bytes]) -> str | None:
    """Western text has its accents one or two at a time; other scripts have whole words of them."""
    bytes_in_words = sum(len(run) for run in runs if _is_a_word(run))
    if 3 * bytes_in_words <= sum(map(len, runs)):
        return None
    letters = b"".join(runs).translate(None, _WINDOWS_PUNCTUATION)
    if _CYRILLIC_WORD.search(sample) and min(letters) >= 0xC0 and is_in("cp1251", data):
        return "cp1251"
    from charset_normalizer import from_bytes  # Here, because the first screen would wait for it.

    whole_words = re.findall(rb"[\x80-\xff][\x40-\xff]*", sample)[:-1]  # The sample may cut the last one.
    distinct = dict.fromkeys(whole_words or runs)
    for match in from_bytes(b" ".join(distinct), cp_isolation=_OTHER_SCRIPTS, threshold=1):
        if is_in(match.encoding, data):
            return match.encoding
    return None


def _is_a_word(run: bytes) -> bool:
    letters = run.translate(None, _WINDOWS_PUNCTUATION)
    return len(run) > 2 and len(letters) > 1


def _western(data: bytes, sample: bytes) -> str:
    """Windows or an old Mac: whichever reading has fewer characters out of place. Windows is by far the commoner."""
    if not is_in("cp1252", data):
        return "mac_roman"
    on_windows = _out_of_place(sample.decode("cp1252"))
    on_a_mac = _out_of_place(sample.decode("mac_roman"))
    if on_windows < on_a_mac:
        return "cp1252"
    has_mac_lines = b"\r" in data and b"\n" not in data
    if on_a_mac < on_windows or has_mac_lines or _SPANISH_NAME_FROM_A_MAC.search(sample):
        return "mac_roman"
    return "cp1252"


def _out_of_place(text: str) -> int:
    padded = f" {text} "
    places = [found.start() for found in re.finditer(r"[^\x00-\x7f]", padded)]
    return sum(_is_out_of_place(*padded[place - 1 : place + 2]) for place in places)


def _is_out_of_place(before: str, character: str, after: str) -> bool:
    if character in "‘“":  # These open a quotation, so no word ends with them.
        return before.isalpha() and not after.isalpha()
    if character in _PUNCTUATION:
        return False
    is_in_a_word = before.isalpha() or after.isalpha()
    if character.isupper():
        return not is_in_a_word or before.islower() or (before.isupper() and after.islower())
    if character.islower():
        return not is_in_a_word or after.isupper() or before.isdigit() or after.isdigit()
    return is_in_a_word and character not in "®™©°´·"
