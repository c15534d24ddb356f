"""Documents and keys as JSON. A record is stored by the names of its class and fields."""

import dataclasses
import json
from collections.abc import Callable, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import repeat
from json.encoder import encode_basestring_ascii
from typing import Any

_TAG = "_"


class Codec:
    """Reads only the classes it was given. Every sequence comes back as a tuple.

    It writes the text itself: a page has thousands of values, and `json.dumps` would need a plain copy first.
    """

    def __init__(self, classes: Iterable[type]) -> None:
        self._classes = {kind.__name__: kind for kind in classes}
        self._patterns = {kind: _pattern(kind) for kind in self._classes.values()}
        self._writers: dict[type, Callable[[Any], str]] = {
            str: encode_basestring_ascii,
            **dict.fromkeys((int, float), repr),
            **dict.fromkeys((bool, type(None)), {True: "true", False: "false", None: "null"}.__getitem__),
            **dict.fromkeys((tuple, list), self._sequence),
            complex: lambda point: f'{{"{_TAG}":"point","xy":[{_xy(point)}]}}',
            Fraction: lambda number: f'{{"{_TAG}":"fraction","value":"{number}"}}',
            dict: self._table,
            **{kind: self._record_writer(kind) for kind in self._classes.values()},
        }

    def dumps(self, value: object) -> str:
        return self._writers.get(type(value), self._of_a_subclass)(value)

    def record(self, kind: type, fields: Iterable[str]) -> str:
        """A record whose fields are JSON already."""
        return self._patterns[kind] % tuple(fields)

    def loads(self, text: str | bytes) -> Any:
        return json.loads(text, object_hook=self._restored)

    def _record_writer(self, kind: type) -> Callable[[object], str]:
        pattern, names, dumps = self._patterns[kind], _field_names(kind), self.dumps
        return lambda value: pattern % tuple(map(dumps, map(getattr, repeat(value), names)))

    def _sequence(self, items: Sequence[Any]) -> str:
        if complex in map(type, items):
            return f'{{"{_TAG}":"points","xy":[{",".join(map(_xy, items))}]}}'
        return f"[{','.join(map(self.dumps, items))}]"

    def _table(self, table: Mapping[str, object]) -> str:
        items = ",".join([f"[{self.dumps(key)},{self.dumps(item)}]" for key, item in table.items()])
        return f'{{"{_TAG}":"table","items":[{items}]}}'

    def _of_a_subclass(self, value: object) -> str:
        if isinstance(value, str | int | float):
            return json.dumps(value)
        if isinstance(value, tuple | list):
            return self._sequence(value)
        if isinstance(value, complex):
            return self.dumps(complex(value))
        if isinstance(value, Mapping):
            return self._table(value)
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


def _pattern(kind: type) -> str:
    fields = "".join(f',"{name}":%s' for name in _field_names(kind))
    return f'{{"{_TAG}":"{kind.__name__}"{fields}}}'


def _xy(point: complex) -> str:
    """To a hundredth of a millimetre."""
    return f"{point.real:.3f},{point.imag:.3f}"


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
