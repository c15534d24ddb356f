"""The coupled deflections v and w of a beam of one field, by integration."""

from collections.abc import Sequence
from math import factorial
from typing import NamedTuple

from sympy import Expr, Rational, S

from lastfall.generator.board import Board
from lastfall.generator.mechanics.monomials import multiplied_out
from lastfall.generator.mechanics.symbols import X
from lastfall.generator.methods.beam_fields import bare_numbers
from lastfall.generator.methods.beam_results import decimalised
from lastfall.generator.methods.elimination import eliminate
from lastfall.generator.methods.normal_stress import Quantities
from lastfall.generator.methods.section_values import workable
from lastfall.generator.notation.curves import coefficients, derivative, handbook_form, integral
from lastfall.generator.notation.terms import Quantity, Term, Unknown, Value, term, total
from lastfall.generator.text import Catalogue, Inline, Math, joined

say = Catalogue(__file__)

_NOTHING = term(0)


class Span(NamedTuple):
    """`section` has I_y, I_z, I_yz and Delta."""

    length: Quantity
    E: Quantity
    section: Quantities


class Loads(NamedTuple):
    """Along +y and +z. The forces, and the moment about +y, act at x = l."""

    q_z: Term = _NOTHING
    F_y: Term = _NOTHING
    F_z: Term = _NOTHING
    M_y: Term = _NOTHING


class Bending(NamedTuple):
    """Polynomials in x."""

    v: Expr
    w: Expr
    M_y: Expr
    M_z: Expr


class _Condition(NamedTuple):
    order: int
    at: Term
    value: Term = _NOTHING


def bend_determinate(board: Board, span: Span, loads: Loads, is_cantilever: bool) -> Bending:
    """A cantilever clamped at x = 0, or a beam on two ball joints. Boxes M_y(x), w(x) and v(x)."""
    length, (I_y, I_z, I_yz) = span.length, _moments(span)
    board.step(
        say("moments.title"),
        _with_units(board, say("moments.cantilever" if is_cantilever else "moments.simple")),
    )
    rest = length - X
    if is_cantilever:
        in_z = loads.M_y - loads.F_z * rest - S.Half * loads.q_z * rest**2
    else:
        in_z = loads.M_y * X / length + S.Half * loads.q_z * X * rest
    unit = board.given.notation.force + board.given.notation.length
    M_y = board.derive("M_y(x)", in_z, unit, boxed=True)
    M_z = board.derive("M_z(x)", loads.F_y * rest if is_cantilever else 0, unit)
    about_y, about_z = Quantity("M_y", M_y.value), Quantity("M_z", M_z.value) if M_z.value != 0 else _NOTHING

    board.step(say("curvature.title"), say("curvature.why"))
    stiffness = span.E * span.section["Delta"]
    in_w = board.derive("w''(x)", -((I_z * about_y - I_yz * about_z) / stiffness), bare=True)
    in_v = board.derive("v''(x)", (I_y * about_z - I_yz * about_y) / stiffness, bare=True)
    conditions = [
        _Condition(0, _NOTHING),
        _Condition(1, _NOTHING) if is_cantilever else _Condition(0, length),
    ]
    why = say("integrate.cantilever" if is_cantilever else "integrate.simple")
    w = _integrate(board, span, "w", in_w.value, conditions, why)
    v = _integrate(board, span, "v", in_v.value, conditions, say("integrate.likewise"))
    return Bending(v, w, M_y.value, M_z.value)


def bend_propped(board: Board, span: Span, q_z: Term, shift_y: Term, shift_z: Term) -> Bending:
    """Clamped at x = 0, with a ball joint B at x = l that is moved. Boxes w(x), v(x), B_y and B_z."""
    length, E, (I_y, I_z, I_yz) = span.length, span.E, _moments(span)
    board.step(say("fourfold.title"), _with_units(board, say("fourfold.why")))
    stiffness = E * span.section["Delta"]
    in_w = board.derive("w''''", I_z * q_z / stiffness, bare=True)
    in_v = board.derive("v''''", I_yz * q_z / stiffness, bare=True)
    held = [_Condition(0, _NOTHING), _Condition(1, _NOTHING), _Condition(2, length)]
    w = _integrate(
        board, span, "w", in_w.value, [*held, _Condition(0, length, shift_z)], say("integrate.propped")
    )
    v = _integrate(
        board, span, "v", in_v.value, [*held, _Condition(0, length, shift_y)], say("integrate.likewise")
    )

    board.step(say("forces.title"), say("forces.why"))
    w_2, v_2 = (
        board.derive(f"{name}''", derivative(derivative(c)), bare=True) for name, c in (("w", w), ("v", v))
    )
    M_y = board.derive("M_y(x)", -E * (I_y * w_2 - I_yz * v_2), bare=True).value
    M_z = board.derive("M_z(x)", E * (I_z * v_2 - I_yz * w_2), bare=True).value
    for name, law, shear in (
        ("B_y", r"-M_z'(\ell)", -derivative(M_z)),
        ("B_z", r"M_y'(\ell)", derivative(M_y)),
    ):
        board.derive(
            name, summed_at(shear, length.value), board.given.notation.force, law=law, bare=True, boxed=True
        )
    board.say(say("forces.check"))
    board.equation(r"M_y(\ell)", summed_at(M_y, length.value), 0, bare=True, note=Math(r"\checkmark"))
    return Bending(v, w, M_y, M_z)


def _moments(span: Span) -> tuple[Quantity, Quantity, Quantity]:
    return span.section["I_y"], span.section["I_z"], span.section["I_yz"]


def _with_units(board: Board, why: Inline) -> Inline:
    return joined([why, bare_numbers(board.given)]) if board.given.numeric else why


def _integrate(
    board: Board, span: Span, name: str, highest: Expr, conditions: Sequence[_Condition], why: Inline
) -> Expr:
    """`highest` is the derivative whose order is the number of conditions."""
    count, given = len(conditions), board.given
    board.step(say("integrate.title", name=Math(f"{name}(x)")), why)
    constants = [board.unknown(f"{'C' if name == 'w' else 'D'}_{{{n + 1}}}") for n in range(count)]
    known = {count: highest}
    for order in reversed(range(count)):
        known[order] = integral(known[order + 1])

    def curve(order: int, x: Expr) -> Term:
        powers = zip(constants, range(count - 1 - order, -1, -1), strict=False)
        shares = (_times(constant, x, power) for constant, power in powers if constant.value != 0)
        return total([known[order].xreplace({X: x}), *shares])

    for order in reversed(range(count)):
        board.equation(name + "'" * order + "(x)", curve(order, X), bare=True)
    equations = []
    for order, at, value in conditions:
        place, target = (given.by_name(each) for each in (at, value))
        lead = name + "'" * order + f"({place}) = {target}:"
        if at.value == 0:
            board.settle(constants[count - 1 - order], value, lead=lead, bare=True)
        else:
            sides = curve(order, at.value), value.value
            equations.append(board.equation(*sides, lead=lead, numbered=True, bare=True))
    eliminate(board, [constant for constant in constants if constant.symbol not in board.solved], equations)
    solved = multiplied_out(curve(0, X).value)
    form = (
        _in_shares(solved, span.length.value) if given.numeric else handbook_form(solved, span.length.value)
    )
    board.derive(f"{name}(x)", solved, given.notation.length, result=form, boxed=True)
    return solved


def _times(constant: Unknown, x: Expr, power: int) -> Term:
    if x == X:
        return term(Rational(1, factorial(power))) * constant * term(X**power)
    return term(x**power / factorial(power)) * constant


def _in_shares(curve: Expr, length: Expr) -> Term:
    """In powers of x/l, whose coefficients are lengths of a readable size."""
    powers = sorted(coefficients(curve).items())
    return total(term(c * length**n) * (Value(X) / Value(length)) ** n for n, c in powers)


def summed_at(curve: Expr, place: Expr) -> Term:
    """Each power's share, worked out."""
    return total(c * place**n for n, c in sorted(coefficients(curve).items()))


def read_deflections(board: Board, bending: Bending, place: Expr, label: str) -> None:
    """Boxes w and v under `w(label)` and `v(label)`."""
    board.step(say("values.title"), say("values.why", at=Math(f"x = {label}")))
    for name, curve in (("w", bending.w), ("v", bending.v)):
        board.derive(
            f"{name}({label})",
            summed_at(curve, place),
            board.given.notation.length,
            law="",
            bare=True,
            boxed=True,
        )


def find_tip_deflections(board: Board, span: Span, F_y: Term, F_z: Term) -> tuple[Quantity, Quantity]:
    """Boxes v and w at the free end of a cantilever under a force there."""
    I_y, I_z, I_yz = _moments(span)
    board.step(say("tip.title"), say("tip.why"))
    factor, unit = span.length**3 / (3 * span.E * span.section["Delta"]), board.given.notation.length
    w, v = (
        board.derive(name, formula, unit, result=decimalised(workable(formula.value)), boxed=True)
        for name, formula in (
            ("w", factor * (I_z * F_z + I_yz * F_y)),
            ("v", factor * (I_y * F_y + I_yz * F_z)),
        )
    )
    return v, w
