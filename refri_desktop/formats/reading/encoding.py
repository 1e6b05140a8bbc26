"""Bytes to text. A file that is not Unicode does not say its code page, so the names must tell."""

import codecs
import re
import unicodedata
from contextlib import suppress

from refri_desktop.core.errors import RefriError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp932": "Japanese",
    "cp950": "Traditional Chinese",
    "cp874": "Thai",
    "mac_roman": "Western European (Mac)",
    "cp850": "Western European (DOS)",
    "iso8859_2": "Central European (ISO)",
    "cp866": "Cyrillic (DOS)",
    "koi8_r": "Cyrillic (KOI8)",
    "euc_jp": "Japanese (EUC)",
    "cp1258": "Vietnamese",
}
_LATIN_ALPHABETS = [
    "äöüß",
    "àâçéèêëîïôùûœ",
    "áéíóúñü",
    "áàâãçéêíóôõú",
    "àèéìòù",
    "åäöé",
    "æøåé",
    "áðéíóúýþæö",
    "ąćęłńóśźż",
    "áčďéěíňóřšťúůýž",
    "áäčďéíľĺňóôŕšťúýž",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
    "çğıöşüâi̇",
    "ąčęėįšųūž",
    "āčēģīķļņšūž",
    "äöõüšž",
]
_COMMON_LETTERS = {
    "CYRILLIC": "оеаинтсрвлкмдпуяьі",
    "GREEK": "αοιετσνηυρπκμλςόίάέή",
    "HEBREW": "יוהלארתבמשנםע",
    "ARABIC": "اليمونرتبةعدسفی",
    "THAI": "านรอกเงมยลวดทสตะปับคิ่้ีพ",
}
_COMMON_SYLLABLES = (
    "가간강개거건격결경계고공과관교구국규근금기나난내년능다단당대도동드디라량력로료류률리마만면명모목"
    "무문물미민반발방법변보복본부분비사산상생서선설성소속수술스시식신실심아안업여역연영예요용운원위유"
    "율은을의이익인일임입자작장재적전접정제조족종주준중지직진질차책체치통트편평표품프하학한합항해행험"
    "현형화확환활회효"
)
_COMMON_IDEOGRAPHS = {  # the byte range in which each standard puts its everyday characters
    "gb18030": (b"\xb0\xa1", b"\xd7\xfa"),
    "cp950": (b"\xa4\x40", b"\xc6\x7f"),
    "cp932": (b"\x82\x9f", b"\x98\x73"),
    "euc_jp": (b"\xa4\xa1", b"\xcf\xd4"),
    "cp949": (b"\xb0\xa1", b"\xc8\xff"),
}


def unicode_text(data: bytes) -> str | None:
    """The text, if the bytes are UTF-8, UTF-16 or UTF-32."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), "utf-8-sig")
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if encoding == "utf-8-sig" and max(even, odd) > len(data[:2000]) / 8 > 2 * min(even, odd):
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    with suppress(UnicodeDecodeError):
        return data.decode(encoding)
    return None


def decode(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding).removeprefix("\ufeff")
    except LookupError:
        raise RefriError(f"There is no text encoding called “{encoding}”.") from None
    except UnicodeError:
        raise RefriError(f"The text is not in the encoding {encoding}.") from None


def candidates(data: bytes) -> list[tuple[str, str]]:
    """The code pages that can read the bytes, the likeliest first, each with a few words in it."""
    fields = re.findall(rb"[^\t\r\n,;\"]+", data[:200_000])
    sample = b" ".join(list(dict.fromkeys(f for f in fields if not f.isascii()))[:60])
    readings: dict[str, str] = {}
    for encoding in CODE_PAGES:
        with suppress(UnicodeDecodeError):
            data.decode(encoding)
            readings.setdefault(sample.decode(encoding, "ignore")[:2000], encoding)
    ranked = sorted(readings, key=lambda text: -_plausibility(text, readings[text]))
    return [(readings[text], text[:40]) for text in ranked]


def _script(character: str) -> str:
    return unicodedata.name(character, "?").split()[0]


def _plausibility(text: str, encoding: str) -> float:
    """The mean credit of the characters beyond ASCII; earlier code pages win a near tie."""
    alphabet = max(_LATIN_ALPHABETS, key=lambda letters: sum(c in letters for c in text.lower()))
    credits = []
    for before, character, after in zip(f" {text}", text, f"{text[1:]} ", strict=False):
        if character.isascii():
            continue
        script = _script(character)
        beside = {_script(c) for c in (before, after) if c.isalpha()}
        if character in "\xa0€£°²³µ×–—‘’“”…·«»½¼¾":
            credit = 0.3 if len(beside) and before.isalpha() and after.isalpha() else 0.8
        elif encoding in _COMMON_IDEOGRAPHS and unicodedata.east_asian_width(character) in "WF":
            low, high = _COMMON_IDEOGRAPHS[encoding]
            common = low <= character.encode(encoding, "ignore") <= high or character in "ー・（）"
            credit = (0.97 if common else 0.2) - 0.4 * ("LATIN" in beside)
            if script == "HANGUL":  # Chinese read as Korean gives valid but rare syllables
                credit += 0.08 if character in _COMMON_SYLLABLES else -0.17
        elif script == "LATIN":
            crowded = not before.isascii() and not after.isascii()
            credit = (
                0.2
                if crowded
                else (character.lower() in alphabet) * (1 if before.isascii() else 0.8)
            )
            # Far more often than not, these stand for Turkish and Hungarian letters.
            unlikely = character in "ýðþÝÐÞ" or (character == "õ" and after != "e")
            credit *= 0.6 if not beside else 0.95 if unlikely else 1
        elif script in _COMMON_LETTERS and beside <= {script}:
            credit = 1.0 if character.lower() in _COMMON_LETTERS[script] else 0.55
            credit -= 0.8 * (character in "ךםןףץςة" and after.isalpha())
            credit -= 0.1 * (character.islower() and not before.isalpha())
        else:
            credit = 0
        credits.append(credit - 0.7 * (character.isupper() and before.islower()))
    return sum(credits) / max(len(credits), 1) - 0.002 * list(CODE_PAGES).index(encoding)
