"""The values of one variant of a problem file: choices drawn, given symbols put in, units checked."""

from typing import Any, NamedTuple

from sympy import Expr, S, Symbol

from lastfall.generator.draw import Draw, option_name
from lastfall.generator.mechanics.exact import exact, show
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.notation import Notation
from lastfall.generator.notation.units import BASE_UNITS, METRE, NEWTON, dimension, unit_dimension, unit_value
from lastfall.grader.errors import LastfallError, suggestion
from lastfall.problems.formulas import parse_value

_MOST_OPTIONS = 10_000
_RANGE_KEYS = ("from", "to", "step")


class Role(NamedTuple):
    """A value, and the unit whose dimension its place in the file calls for."""

    value: Expr
    unit: str
    written: str
    formula: Expr
    """Before the given values were put in."""


class Option(NamedTuple):
    name: str
    value: Expr
    unit: str


class Reading:
    def __init__(self, draw: Draw | None) -> None:
        """Without a draw, choices are refused."""
        self.draw = draw
        self.bindings: dict[Symbol, Expr] = {}
        self.plain_units: Notation | None = None
        """The units of values that have none of their own."""
        self.roles: list[Role] = []
        self.picks = 0

    def pick(self, name: str, raw: Any) -> Any:
        """One of a list of choices, or `raw` itself."""
        if isinstance(raw, dict) and set(raw) == {"choices"}:
            raw = raw["choices"]
        return self._drawing(raw).choice(name, raw) if isinstance(raw, list) else raw

    def pick_value(self, name: str, raw: Any) -> Option:
        if not isinstance(raw, list | dict):
            return Option(name, *parse_value(raw))
        options = _options(raw)
        return self._drawing(options).number(name, options)

    def value(self, name: str, raw: Any, unit: str) -> Expr:
        formula = self.pick_value(name, raw).value
        value = self.in_role(exact(formula.xreplace(self.bindings), name, may_vary=True), unit)
        written = f"{name} = {raw if isinstance(raw, str) else show(value)}"
        self.roles.append(Role(value, unit, written, formula))
        return value

    def in_role(self, value: Expr, unit: str) -> Expr:
        if not self.plain_units or value.free_symbols - {X}:
            return value
        force, length = unit_value(self.plain_units.force), unit_value(self.plain_units.length)
        size = unit_dimension(unit).xreplace({NEWTON: force, METRE: length})
        return value.xreplace({X: X / length}) * size

    @property
    def has_units(self) -> bool:
        return any(role.value.free_symbols & BASE_UNITS for role in self.roles)

    @property
    def symbols(self) -> list[Symbol]:
        """In the order in which the file names them."""
        found = (name for role in self.roles for name in sorted(role.value.free_symbols, key=str))
        return [name for name in dict.fromkeys(found) if name not in BASE_UNITS | {X}]

    def check_units(self) -> None:
        if not self.has_units:
            return
        if self.symbols:
            raise LastfallError(f"other values have units, so {self.symbols[0]} needs a value under [given]")
        for role in self.roles:
            if role.value != 0 and dimension(role.value, {X: METRE}) != unit_dimension(role.unit):
                fault = (
                    "has the wrong unit"
                    if role.value.free_symbols & BASE_UNITS
                    else "has no unit, unlike others"
                )
                raise LastfallError(
                    f"{role.written.partition('*[')[0]} {fault}; it needs one like {role.unit or 'rad'}"
                )

    def _drawing(self, options: list[Any]) -> Draw:
        if not options:
            raise LastfallError("the list of choices is empty")
        if not self.draw:
            raise LastfallError("holds choices, where one value is needed; --seed solves one variant")
        self.picks += 1
        return self.draw


def _options(raw: list[Any] | dict[str, Any]) -> list[Option]:
    table = {"choices": raw} if isinstance(raw, list) else raw
    known = ("choices", "unit") if "choices" in table else (*_RANGE_KEYS, "unit")
    for key in sorted(table.keys() - known):
        raise LastfallError(
            f"unknown key '{key}'{suggestion(key, known) or '; a range has from, to and step'}"
        )
    unit = table.get("unit", "")
    if not isinstance(unit, str) or not isinstance(table.get("choices", []), list):
        raise LastfallError("choices are a list, and a unit is text")
    if "choices" in table:
        options = [Option(option_name(item), *parse_value(item)) for item in table["choices"]]
    else:
        options = _steps(table)
    return [Option(name, value * unit_value(unit), unit or own) for name, value, own in options]


def _steps(table: dict[str, Any]) -> list[Option]:
    for key in _RANGE_KEYS:
        if key not in table:
            raise LastfallError(f"a range needs '{key}'")
    (first, unit), (last, _), (step, _) = (parse_value(table[key]) for key in _RANGE_KEYS)
    count = (last - first) / step if step != 0 else S.NaN
    if not count.is_Rational or count < 0 or count > _MOST_OPTIONS:
        raise LastfallError(f"the range must lead from its start to its end in at most {_MOST_OPTIONS} steps")
    values = [first + n * step for n in range(int(count) + 1)]
    numbers = [value / unit_value(unit) for value in values]
    names = [option_name(float(number)) if number.is_number else show(number) for number in numbers]
    return [Option(name, value, unit) for name, value in zip(names, values, strict=True)]
