import pytest
from sympy import Rational, cos, pi, sqrt

from lastfall import Board, Givens, LastfallError, Unknown
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.elimination import eliminate
from lastfall.generator.notation.curves import handbook_form
from lastfall.generator.notation.terms import View
from lastfall.generator.notation.tex_plain import plain
from lastfall.generator.notation.typed import typed
from lastfall.generator.notation.units import unit_value

q, l, EI, e, P, h = map(symbol, ["q_0", "l", "EI", "e", "P", "h"])


def start(mode):
    board = Board(Givens(mode))
    board.step("step")
    return board, board.given


def sides(board):
    return [side.replace(r"\,", " ") for side in board.steps[-1].blocks[-1].lines[-1].sides]


def test_a_numeric_line_goes_from_formula_over_values_to_result():
    board, given = start("numeric")
    board.derive("M", given.add("q", 2.5, "kN/m") * given.add("l", 4, "m") ** 2 / 8)
    assert sides(board) == [
        "M",
        r"\frac{q \ell^{2}}{8}",
        r"\frac{2.5 \mathrm{kN/m} \cdot \left(4 \mathrm{m}\right)^{2}}{8}",
        r"5 \mathrm{kNm}",
    ]


def test_a_symbolic_line_does_not_repeat_itself():
    board, given = start("symbolic")
    board.derive("M", given.add("q", 2.5, "kN/m") * given.add("l", 4, "m") ** 2 / 8)
    assert sides(board) == ["M", r"\frac{1}{8} q \ell^{2}"]


def test_values_get_the_digits_that_retyping_a_difference_needs():
    board, given = start("numeric")
    large = board.derive("A", given.add("F", 1000, "kN") / 3)
    board.derive("B", large - given.add("G", 333, "kN"))
    assert sides(board)[-2:] == [r"333.3333 \mathrm{kN} - 333 \mathrm{kN}", r"0.3333 \mathrm{kN}"]


def test_signs_ones_and_zeros_are_written_as_by_hand():
    board, given = start("numeric")
    a, b = given.add("a", -2, "m"), given.add("b", 3, "m")
    board.derive("c", 1 * b + a - a + 0 * b + (-2) * b, bare=True)
    assert sides(board)[1:3] == ["b + a - a - 2 b", r"3 - 2 - \left(-2\right) - 2 \cdot 3"]


def test_an_equation_is_rearranged_for_its_unknown():
    board, given = start("numeric")
    F, a, B = given.add("F", 6, "kN"), given.add("a", 2, "m"), Unknown("B")
    board.solve_for(B, board.equation(F * a - B * 3 * a, 0))
    assert B.value == 2 * unit_value("kN")


def test_elimination_solves_coupled_equations_and_refuses_dependent_ones():
    board, _ = start("symbolic")
    u, v = Unknown("u"), Unknown("v")
    eliminate(board, [u, v], [board.equation(u + v, 5 * l), board.equation(u - 2 * v, -l)])
    assert (u.value, v.value) == (3 * l, 2 * l)
    u, v = Unknown("u"), Unknown("v")
    with pytest.raises(LastfallError, match="determines no unknown"):
        eliminate(board, [u, v], [board.equation(u + v, l), board.equation(2 * u + 2 * v, 2 * l)])


def test_the_propped_cantilever_prints_as_in_the_handbook():
    curve = (q * (3 * l**2 * X**2 - 5 * l * X**3 + 2 * X**4) / (48 * EI)).expand()
    tex = handbook_form(curve, l).fragment(View(Givens("symbolic").notation, values=True)).tex
    power = r"\left(\frac{x}{\ell}\right)^"
    assert tex.replace(r"\,", "").replace(r" \cdot ", "") == (
        rf"\frac{{q_{{0}}\ell^{{4}}}}{{48EI}}\left[3{power}{{2}} - 5{power}{{3}} + 2{power}{{4}}\right]"
    )


@pytest.mark.parametrize(
    ("value", "unit", "text"),
    [
        (210_000 * unit_value("MPa"), None, "210 000 N/mm²"),
        (Rational(1, 3) * unit_value("kNm"), None, "0.3333 kNm"),
        (Rational(-1, 8000) * unit_value("m"), "mm", "−0.125 mm"),
        (1 / (5 * unit_value("m")), None, "0.2 m⁻¹"),
        (pi / 6, "deg", "30°"),
    ],
)
def test_numbers_print_with_their_units(value, unit, text):
    assert "".join(plain(Givens("numeric").tex(value, unit)).replace("-", "−").split()) == text.replace(
        " ", ""
    )


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (q * l**2 / 8, "q_0*l^2/8"),
        (-5 * q * l**4 / (384 * EI), "-5*q_0*l^4/(384*EI)"),
        (pi**2 * EI / (4 * l**2), "pi^2*EI/(4*l^2)"),
        (sqrt(3) * h**2, "sqrt(3)*h^2"),
        (-P * e / cos(l / h), "-P*e/cos(l/h)"),
    ],
)
def test_keys_are_written_as_students_type(value, text):
    assert typed(value) == text


def test_elimination_shows_what_it_puts_in():
    board, _ = start("symbolic")
    u, v = Unknown("u"), Unknown("v")
    eliminate(board, [u, v], [board.equation(u, 2 * l), board.equation(v - 3 * u, l)])
    _, formula, _, result = map(plain, board.steps[-1].blocks[-1].lines[-1].sides)
    assert "u" in formula
    assert result == plain(r"7\,\ell")
