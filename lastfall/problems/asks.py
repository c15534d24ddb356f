"""What a problem file asks for: `R(A)`, `w(2*l)`, `phi(l/2-)`, `I_y`."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

from sympy import Expr

from lastfall.grader.errors import LastfallError, suggestion
from lastfall.problems.formulas import parse_value
from lastfall.problems.reading import Reading

_FORM = re.compile(r"\s*([\w']+)\s*(?:\((.*?)\s*([-+])?\s*\))?\s*", re.DOTALL)
_OTHER_NAMES = {"w'": "phi", "φ": "phi", "φ_1": "phi_1", "V": "Q"} | {
    f"σ{end}": f"sigma{end}" for end in ("", "_max", "_min")
}


class Result(NamedTuple):
    value: Expr
    unit: str
    """One of the right dimension."""
    over: tuple[Expr, Expr] | None = None
    """For a piece of a curve."""


@dataclass(frozen=True)
class Ask:
    written: str
    name: str
    arguments: tuple[str, ...]
    side: str | None
    reading: Reading

    @classmethod
    def parse(cls, written: str, reading: Reading) -> "Ask":
        form = _FORM.fullmatch(written)
        if not form:
            raise LastfallError("write a name, or a name with its place, such as w(l/2)")
        separator = ";" if ";" in written else ","
        arguments = tuple(part.strip() for part in form[2].split(separator)) if form[2] else ()
        return cls(written, _OTHER_NAMES.get(form[1], form[1]), arguments, form[3], reading)

    @property
    def quantity(self) -> str:
        """`w` for both `w(l)` and `w_max`."""
        return self.name.removesuffix("_max")

    @property
    def is_curve(self) -> bool:
        return self.arguments == ("x",)

    def require_form(self, forms: Collection[str]) -> None:
        """`forms` are written like `R(support)` and `w_max`."""
        own = [form for form in forms if form.partition("(")[0] == self.name]
        if not own:
            names = [form.partition("(")[0] for form in forms]
            raise LastfallError(
                f"unknown result{suggestion(self.name, names) or '; there are ' + ', '.join(forms)}"
            )
        if len(self.arguments) not in [form.count(",") + ("(" in form) for form in own]:
            raise LastfallError(f"write it as {' or '.join(own)}")

    def place(self, index: int = 0) -> Expr:
        value = parse_value(self.arguments[index])[0].xreplace(self.reading.bindings)
        place = self.reading.in_role(value, "m")
        if self.reading.has_units and place != 0 and place.is_number:
            raise LastfallError("the place needs a unit, as the other values have")
        return place
