"""Taking values from JSON that may hold anything."""

import json
from typing import Any, TypeVar

from refri_desktop.core.errors import RefriError

T = TypeVar("T")

_TYPE_WORDS: dict[type, str] = {
    str: "text",
    list: "a list",
    dict: "an object",
    bool: "true or false",
    int: "a whole number",
    float: "a number",
}


def load(text: str) -> object:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise RefriError(
            f"The JSON is damaged or cut short at line {error.lineno}, column {error.colno}."
        ) from None
    except (RecursionError, ValueError):
        raise RefriError("The JSON is nested too deeply or holds an endless number.") from None


def expect(value: object, kind: type[T], what: str) -> T:
    if kind is float and type(value) is int and abs(value) < 2**53:
        value = float(value)
    if isinstance(value, str):
        value = value.encode(errors="replace").decode()  # JSON can spell half a character
    if not isinstance(value, kind) or (isinstance(value, bool) and kind is not bool):
        raise RefriError(f"The file is damaged: {what} should be {_TYPE_WORDS[kind]}.")
    return value


def take(record: dict[str, Any], key: str, kind: type[T], default: T | None = None) -> T:
    return expect(record.get(key, default), kind, f"“{key}”")


def records(record: dict[str, Any], key: str) -> list[dict[str, Any]]:
    return [expect(entry, dict, f"each of “{key}”") for entry in take(record, key, list, [])]
