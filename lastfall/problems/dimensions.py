"""The dimensions of a problem's symbols, from the places in which the file uses them."""

from collections.abc import Iterable, Sequence

from sympy import Add, Dummy, Expr, S, Symbol, linsolve

from lastfall.generator.mechanics.symbols import X
from lastfall.generator.notation.notation import Notation
from lastfall.generator.notation.units import METRE, NEWTON, unit_dimension

_MODULI = ("E", "G")


def inferred_units(
    symbols: Sequence[Symbol], roles: Iterable[tuple[Expr, str]], alike: Iterable[Expr] = ()
) -> dict[Symbol, str] | None:
    """None unless exactly one choice gives each value its unit, and the terms of each of `alike` the same."""
    roles, alike = [(value, unit) for value, unit in roles if value != 0], list(alike)
    newtons, metres = (_exponents(symbols, roles, alike, base) for base in (NEWTON, METRE))
    if newtons is None or metres is None:
        return None
    return {
        name: Notation(True, "N", "m").shown_unit(NEWTON**force * METRE**length, None)
        for name, force, length in zip(symbols, newtons, metres, strict=True)
    }


def _exponents(
    symbols: Sequence[Symbol], roles: Sequence[tuple[Expr, str]], alike: Sequence[Expr], base: Symbol
) -> Sequence[Expr] | None:
    def of_unit(unit: str) -> Expr:
        return S(unit_dimension(unit).as_powers_dict().get(base, 0))

    unknowns = {name: Dummy() for name in symbols}
    known, zeros = {X: of_unit("m"), **unknowns}, list[Expr]()
    zeros += [_exponent(value, known, zeros) - of_unit(unit) for value, unit in roles]
    for value in alike:
        _exponent(value, known, zeros)
    # A product such as E*I leaves its factors open; the name of a modulus settles them.
    moduli = [unknowns[name] - of_unit("Pa") for name in symbols if name.name.partition("_")[0] in _MODULI]
    for equations in (zeros, zeros + moduli) if symbols else ():
        for exponents in linsolve(equations, list(unknowns.values())):
            if all(exponent.is_Integer for exponent in exponents):
                return list(exponents)
    return None


def _exponent(value: Expr, known: dict[Symbol, Expr], zeros: list[Expr]) -> Expr:
    """Of one base unit. What must vanish for the value to make sense is added to `zeros`."""
    if value.is_Atom:
        return known.get(value, S.Zero)
    inner = [_exponent(argument, known, zeros) for argument in value.args]
    if value.is_Mul:
        return Add(*inner)
    if value.is_Pow:
        return inner[0] * value.exp
    whole = inner[0] if value.is_Add or type(value).__name__ == "Abs" else S.Zero
    zeros += [each - whole for each in inner]
    return whole
