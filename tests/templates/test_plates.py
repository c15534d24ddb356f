"""The plate template and the method of Ritz by hand."""

import pytest
from sympy import Rational, S, pi, sin

from lastfall.generator.board import Board
from lastfall.generator.draw import Draw
from lastfall.generator.givens import Givens
from lastfall.generator.mechanics.plate import Edges
from lastfall.generator.mechanics.symbols import X, symbol
from lastfall.generator.methods.ritz import WITHOUT_POISSON, Ritz
from lastfall.generator.methods.ritz_terms import ETA, XI, Sizes, handy
from lastfall.generator.methods.strip_as_beam import deflect_beam
from lastfall.generator.notation.approx import approx
from lastfall.generator.notation.terms import Quantity, term
from lastfall.templates.plates.shapes import ONE_TERM, which_is_admissible
from lastfall.templates.plates.slab import draw_slab
from lastfall.templates.registry import load_bundled

MIDDLE = (S.Half, S.Half)
UNIFORM = (S.One, S.One)


def worked(a, b, D, nu, edges, trials, q, load=UNIFORM):
    board = Board(Givens("symbolic"))
    sizes = Sizes(*(Quantity(name, value) for name, value in zip("abDn", (a, b, D, nu), strict=True)))
    ritz = Ritz(board, sizes, trials)
    ritz.check_conditions(edges)
    ritz.find_internal_work()
    ritz.find_external_work(term(q), load)
    ritz.find_coefficients()
    return board, ritz


def one_way_plate(load=UNIFORM):
    y = 3 * ETA
    trial = (S.One, y**4 / 12 - y**3 / 2 + 9 * y / 4)
    edges = Edges("free", "free", "pin", "pin")
    return worked(5, 3, Rational(15625, 6), Rational(1, 5), edges, [trial], 25, load)


def test_reference_one_way_plate():
    board, ritz = one_way_plate()
    largest = ritz.find_largest(MIDDLE)
    ritz.find_moments(MIDDLE, None)
    ritz.drop_poisson(largest, MIDDLE, term(2500))
    expected = {"C": 0.0048, largest.name: 0.010125, "m_{yy}": 28.125, "m_{xx}": 5.625}
    expected[WITHOUT_POISSON] = 0.010546875
    assert {name: float(board.results[name]) for name in expected} == pytest.approx(expected, rel=1e-12)


def test_antisymmetric_load_does_no_work():
    board, _ = one_way_plate((2 * XI - 1, S.One))
    assert board.results["C"] == 0


def test_first_term_of_naviers_series():
    a, D, nu, q = map(symbol, ("a", "D", "nu", "q"))
    board, ritz = worked(a, a, D, nu, Edges(*["pin"] * 4), [(sin(pi * XI), sin(pi * ETA))], q)
    ritz.find_moments(MIDDLE, (S.Zero, S.Zero))
    assert board.results["C"] == 4 * q * a**4 / (pi**6 * D)
    assert (board.results["m_{xx}"] - 4 * q * a**2 * (1 + nu) / pi**4).expand() == 0
    assert (board.results["m_{xy}"] + 4 * q * a**2 * (1 - nu) / pi**4).expand() == 0


def test_two_terms_come_close_to_the_handbook_for_a_free_edge():
    """Three hinged edges, half as deep as wide, nu = 0.3: w = 0.00710 q b⁴/D by Lévy's series."""
    trials = [(XI, sin(pi * ETA)), (XI**2, sin(pi * ETA))]
    _, ritz = worked(S.Half, 1, 1, Rational(3, 10), Edges("pin", "free", "pin", "pin"), trials, 1)
    assert float(ritz.find_largest((S.One, S.Half)).value) == pytest.approx(0.00710, rel=0.02)


@pytest.mark.parametrize(
    ("ends", "place", "expected"),
    [(("pin", "pin"), S.Half, Rational(5, 384)), (("clamp", "free"), S.One, Rational(1, 8))],
)
def test_beam_for_comparison(ends, place, expected):
    assert deflect_beam(Board(Givens("symbolic")), ends, S.One, XI, term(1), place).value == expected


def test_each_shape_peaks_where_it_says():
    for shape in (shape for shapes in ONE_TERM.values() for shape in shapes):
        values = [approx(shape.functions[0].xreplace({X: Rational(n, 60)})) for n in range(61)]
        assert Rational(values.index(max(values)), 60) == shape.peak


@pytest.mark.parametrize("level", [1, 2, 3])
def test_five_different_options_of_which_four_name_their_fault(level):
    for seed in map(str, range(15)):
        draw = Draw(seed, level)
        slab = draw_slab(draw)
        part = which_is_admissible(draw, Givens("symbolic"), slab.ends, slab.shapes)
        assert len({option.content for option in part.options}) == 5
        assert [option.mistake is None for option in part.options] == [n == part.right for n in range(5)]


def test_levels_are_a_strip_a_plate_and_two_terms():
    made = [load_bundled("plate-ritz").generate("1", level, "numeric") for level in (1, 2, 3)]
    strip, plate, two_terms = ({part.name for part in exercise.parts} for exercise in made)
    assert plate - strip == {"m_{xy}"}
    assert {"C_{1}", "C_{2}", "K_{12}"} <= two_terms


def test_clumsy_factors_become_decimals():
    q = symbol("q")
    assert handy(4 * q / pi**6) == 4 * q / pi**6
    assert handy(q / (pi**2 + 3)).coeff(q) == pytest.approx(0.0777025, rel=1e-5)
