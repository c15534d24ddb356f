"""The types of the values in a problem file. Each reads itself through the `Reading` in the context."""

from collections.abc import Callable
from typing import Annotated, Any, TypeAlias

from pydantic import BeforeValidator, Field, PlainValidator, ValidationInfo
from sympy import Expr

from lastfall.grader.errors import LastfallError
from lastfall.problems.reading import Reading

_RENAMED = {"start_at": "from", "end_at": "to"}


def _validator(read: Callable[[Reading, str, Any], Any]) -> Callable[[Any, ValidationInfo], Any]:
    def validate(raw: Any, info: ValidationInfo) -> Any:
        name = info.field_name or ""
        assert isinstance(info.context, Reading)
        try:
            return read(info.context, _RENAMED.get(name, name), raw)
        except LastfallError as error:
            raise ValueError(str(error)) from error  # pydantic adds the key

    return validate


def value_in(unit: str) -> PlainValidator:
    return PlainValidator(_validator(lambda reading, name, raw: reading.value(name, raw, unit)))


PICKED = BeforeValidator(_validator(Reading.pick))
"""Lets a list of choices stand for a word or a whole table."""

Length: TypeAlias = Annotated[Expr, value_in("m")]
Angle: TypeAlias = Annotated[Expr, value_in("")]
ForceValue: TypeAlias = Annotated[Expr, value_in("kN")]
MomentValue: TypeAlias = Annotated[Expr, value_in("kNm")]
PerLength: TypeAlias = Annotated[Expr, value_in("kN/m")]
Rigidity: TypeAlias = Annotated[Expr, value_in("kNm^2")]
Point: TypeAlias = tuple[Length, Length]
Word: TypeAlias = Annotated[str, PICKED]
Name: TypeAlias = Annotated[str, Field(pattern=r"^[^\W_]\w{0,11}'*$", coerce_numbers_to_str=True)]
