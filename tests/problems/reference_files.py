"""Textbook problems as files, with results from handbooks and from integration by hand."""

import json
from pathlib import Path

from tests.problems.problem_files import (
    beam,
    bore,
    column,
    couple,
    force,
    line,
    links,
    polygon,
    rectangle,
    section,
)

SPAN, LEFT, RIGHT = {0: "pin", "l": "roller"}, {0: "clamp"}, {"l": "clamp"}
INSIDE = {"assume": ["a < l"]}
PARABOLA = {"type": "line", "from": 0, "to": "2*l", "q": "q_0*(1 - (x/l - 1)^2)"}
CARRYING = {
    "kind": "frame",
    "nodes": {
        "A": [0, 0],
        "C": [0, -3],
        "B": [3, -3],
        "D": [5, -3],
        "E": [0, -4],
        "G": [1.5, -4],
        "H": [5, -4],
    },
    "members": [*links("AC CB BD", EI=50000), *links("CE EG CG GD GH DH", type="bar")],
    "supports": [{"node": "A", "type": "pin"}, {"node": "B", "type": "spring", "k": 30000}],
    "loads": [
        {"type": "line", "member": ["A", "C"], "x": 5},
        {"type": "force", "node": "E", "x": 10},
        {"type": "force", "node": "H", "z": 15},
    ],
}
NON_SWAY = {
    "kind": "frame",
    "nodes": {"A": [0, 0], "B": [2, 0], "C": [4, 0], "D": [2, 2], "E": [5.5, 2]},
    "members": links("AB BC DB CE", EI=2000),
    "supports": [
        *({"node": node, "type": kind} for node, kind in (("A", "clamp"), ("D", "clamp"), ("E", "pin"))),
        {"node": "B", "type": "spring", "k_phi": 200},
    ],
    "loads": [
        {"type": "force", "member": ["A", "B"], "at": 1, "z": 10},
        {"type": "line", "member": ["B", "C"], "z": 5},
    ],
}
CRANKED = {
    "kind": "grillage",
    "nodes": {"A": [0, 0], "B": [5, 0], "C": [5, 5], "D": [10, 5]},
    "members": links("AB BC CD", EI=1, GI_t=0.5),
    "supports": [{"node": "A", "type": "clamp"}, {"node": "C", "type": "spring", "k": 1}],
    "loads": [{"type": "line", "member": list(ends), "z": 100} for ends in ("AB", "BC", "CD")],
}
TEE = {
    "kind": "thin-wall",
    "nodes": {"A": ["h", 0], "B": [0, 0], "C": ["-h", 0], "D": [0, "h"]},
    "walls": links("AB BC BD", t="t"),
    "Q_z": "Q",
}

REFERENCE = {
    "trapezoidal load": (
        beam(SPAN, line("q1", "q2")),
        {"R(A)": "(2*q1+q2)*l/6", "R(B)": "(q1+2*q2)*l/6", "w(l/2)": "5*(q1+q2)*l^4/(768*EI)"},
    ),
    "triangular load": (beam(SPAN, line(0)), {"w_max": "0.00652218*q*l^4/EI"}),
    "three loads": (
        beam(LEFT, line(), force("l"), couple("l", "-M0")),
        {"R(A)": "F+q*l", "M(0)": "-(M0+F*l+q*l^2/2)", "phi(l)": "(F*l^2/2+M0*l+q*l^3/6)/EI"},
    ),
    "outer triangle": (
        beam(LEFT, line("q", 0, "a"), **INSIDE),
        {"w(l)": "q*(l-a)*(l^3+2*a*l^2+3*a^2*l-a^3)/(30*EI)", "Q(0)": "q*(l-a)/2"},
    ),
    "span, force": (
        beam(SPAN, force("a"), **INSIDE),
        {"R(A)": "F*(l-a)/l", "w(a)": "F*a^2*(l-a)^2/(3*EI*l)"},
    ),
    "span, couple": (beam(SPAN, couple("l", "M0")), {"R(A)": "M0/l", "w(x)": "M0*l^2*(x/l-(x/l)^3)/(6*EI)"}),
    "span, uniform": (beam(SPAN, line()), {"R(A)": "q*l/2", "w_max": "5*q*l^4/(384*EI)"}),
    "cantilever, force": (beam(RIGHT, force(0)), {"M(l)": "-F*l", "w(0)": "F*l^3/(3*EI)"}),
    "cantilever, couple": (beam(RIGHT, couple(0, "M0")), {"M(l)": "-M0", "w(x)": "M0*(l-x)^2/(2*EI)"}),
    "cantilever, uniform": (beam(RIGHT, line()), {"M(l)": "-q*l^2/2", "w(0)": "q*l^4/(8*EI)"}),
    "pin-clamp, force": (
        beam({0: "pin"} | RIGHT, force("a"), **INSIDE),
        {"R(A)": "F*(l-a)^2*(2*l+a)/(2*l^3)", "M(l)": "-F*a*(l-a)*(l+a)/(2*l^2)"},
    ),
    "pin-clamp, uniform": (beam({0: "pin"} | RIGHT, line()), {"R(A)": "3*q*l/8", "M(l)": "-q*l^2/8"}),
    "clamped, force": (beam(LEFT | RIGHT, force("a"), **INSIDE), {"M(0)": "-F*a*(l-a)^2/l^2"}),
    "clamped, uniform": (beam(LEFT | RIGHT, line()), {"M(0)": "-q*l^2/12", "w(l/2)": "q*l^4/(384*EI)"}),
    "propped": (
        beam(LEFT | {"l": "roller"}, line()),
        {"R(A)": "5*q*l/8", "M(5*l/8)": "9*q*l^2/128", "w_max": "0.00541612*q*l^4/EI"},
    ),
    "two spans": (
        beam(SPAN | {"2*l": "roller"}, PARABOLA, length="2*l"),
        {"R(A)": "19*q_0*l/120", "R(B)": "61*q_0*l/60", "w_max": "0.00350680*q_0*l^4/EI"},
    ),
    "hinged": (
        beam({0: "pin", "d": "roller", 7: "roller"}, line(15, 15, 5, 7), force(9, 10), length=9, hinges=[5])
        | {"assume": ["d < 5"]},
        {"R(B)": "25/d", "R(A)": "5-25/d", "R(C)": 35},
    ),
    "hollow block": (
        section(
            rectangle(["-5*b", "5*b"], ["-b/2", "b/2"]),
            rectangle(["-3*b", "3*b"], ["-3.5*b", "-0.5*b"]),
            rectangle(["-2*b", "2*b"], ["-2.5*b", "-0.5*b"], hole=True),
        ),
        {"A": "20*b^2", "z_S": "-6*b/5", "I_y": "553*b^4/15", "I_z": "380*b^4/3", "I_yz": 0},
    ),
    "angle": (
        section(rectangle([0, "t"], [0, "3*t"]), rectangle([0, "3*t"], ["3*t", "4*t"])),
        {"I_y": "17*t^4/2", "I_yz": "-3*t^4", "I_1": "10*t^4", "I_2": "5*t^4/2", "phi_1": "-atan(1/2)"},
    ),
    "two bores": (
        section(rectangle(["-h/2", "h/2"], ["-h", "h"]), bore([0, "h/2"], "h/2"), bore([0, "-h/2"], "h/2")),
        {"A": "(2-pi/8)*h^2", "I_y": "(2/3-17*pi/512)*h^4", "I_z": "(1/6-pi/512)*h^4"},
    ),
    "equilateral": (
        section(polygon(["a", 0], ["-a", 0], [0, "sqrt(3)*a"])),
        {"A": "sqrt(3)*a^2", "z_S": "a/sqrt(3)", "I_y": "sqrt(3)*a^4/6", "I_1": "sqrt(3)*a^4/6"},
    ),
    "right triangle": (
        section(polygon([0, 0], ["b", 0], [0, "h"])),
        {"y_S": "b/3", "I_y": "b*h^3/36", "I_yz": "b^2*h^2/72"},
    ),
    "skew force and tension": (
        section(rectangle([0, 2], [0, 3]), N=1, M_y=-5, M_z="5*sqrt(3)"),
        {"sigma_max": 6.163460, "sigma_min": -5.830127, "sigma(0, 0)": 6.163460},
    ),
    "angle under a tip weight": (
        section(rectangle([0, 10], [0, 30]), rectangle([0, 30], [30, 40]), M_y=-100_000),
        {"sigma(0, 0)": 28, "sigma(10, 30)": -8, "sigma_max": 40, "sigma_min": -36},
    ),
    "eccentric": (
        column(length=10, EI=1000, load=10, eccentricity=0.5),
        {"P_cr": 24.67401, "w(10)": 0.425408, "M(0)": -9.25408, "l_k": 20},
    ),
    "frame with a truss": (
        CARRYING,
        {"H(A)": -25, "R(B)": "275/6", "N(G,D)": "-sqrt(53)", "M(B,C)": -34, "w(D)": "127/33750"},
    ),
    "non-sway frame": (NON_SWAY, {"phi(B)": "1/37040", "M(A,B)": -2.55400, "Q(C,B)": -4.16307}),
    "grillage": (CRANKED, {"R(C)": "843750/1003", "w(D)": 122743.75}),
    "tee": (TEE, {"I_y": "t*h^3/4", "z_S": "h/6", "tau_max": "25*Q/(18*t*h)", "tau(B,D)": "4*Q/(3*t*h)"}),
}

_LINES = (Path(__file__).parent / "data" / "problems.jsonl").read_text("utf-8").splitlines()
HARD = {case["name"]: (case["problem"], case["want"]) for case in map(json.loads, _LINES)}
SOLVABLE = {
    name: (problem | {"ask": list(want)}, want)
    for name, (problem, want) in (REFERENCE | HARD).items()
    if want != "error"
}
