"""Documents and keys as JSON. A record is stored by the names of its class and fields."""

import dataclasses
import json
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

_DECIMALS = 3  # of a centimetre
_TAG = "_"
_PLAIN = str | int | float | None


class Codec:
    """Reads only the classes it was given. Every sequence comes back as a tuple."""

    def __init__(self, classes: Iterable[type]) -> None:
        self._classes = {kind.__name__: kind for kind in classes}
        self._fields = {kind: _field_names(kind) for kind in self._classes.values()}

    def dumps(self, value: object) -> str:
        return json.dumps(self._plain(value), separators=(",", ":"), check_circular=False)

    def loads(self, text: str | bytes) -> Any:
        return json.loads(text, object_hook=self._restored)

    def _plain(self, value: object) -> object:
        if isinstance(value, _PLAIN):
            return value
        if names := self._fields.get(type(value)):
            return {_TAG: type(value).__name__} | {name: self._plain(getattr(value, name)) for name in names}
        if isinstance(value, tuple | list):
            if complex in map(type, value):
                return {_TAG: "points", "xy": [number for point in value for number in _xy(point)]}
            return [self._plain(item) for item in value]
        if isinstance(value, complex):
            return {_TAG: "point", "xy": _xy(value)}
        if isinstance(value, Fraction):
            return {_TAG: "fraction", "value": str(value)}
        if isinstance(value, Mapping):
            return {_TAG: "table", "items": [[key, self._plain(item)] for key, item in value.items()]}
        raise TypeError(f"a {type(value).__name__} cannot be part of a document")

    def _restored(self, record: dict[str, Any]) -> object:
        match record.pop(_TAG):
            case "points":
                return tuple(map(complex, record["xy"][::2], record["xy"][1::2]))
            case "point":
                return complex(*record["xy"])
            case "fraction":
                return Fraction(record["value"])
            case "table":
                return dict(_tuples(record["items"]))
            case name:
                return self._classes[name](**{key: _tuples(value) for key, value in record.items()})


def _field_names(kind: Any) -> tuple[str, ...]:
    if dataclasses.is_dataclass(kind):
        return tuple(field.name for field in dataclasses.fields(kind))
    return tuple(kind._fields)


def _xy(point: complex) -> tuple[float, float]:
    return round(point.real, _DECIMALS), round(point.imag, _DECIMALS)


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
