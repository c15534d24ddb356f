"""Fuzz the grader: `pip install atheris`, then `python -m tests.grader.fuzz -max_total_time=600`."""

import sys

SYMBOLS = {"q_0": "N/m", "l": "m", "x": "m", "F": "N", "e": "m", "EI": "N*m^2", "c_phi": ""}
PIECES = [
    *"0123456789.,+-*/^()[]{}<>|=:' xlFeEI²⁻½√π°·ℓ₀_%\\",
    *("q0", "EI", "cφ", "kN", "m", "mm", "rad", "N/mm²", "1.250", "0,5", "10^", "e-3", "1e300", "999", ", "),
    *(
        "sin",
        "tan",
        "acos",
        "cosh",
        "artanh",
        "exp",
        "ln",
        "abs",
        "max",
        "atan2",
        "sqrt(",
        "\\frac",
        "\\mathrm{",
    ),
]


GROUPS = (("number", "angle"), ("beam", "column"), ("curve", "reading", "choice"))


def judge_everywhere(text, names=None):
    """Raises unless `text` gets a sound verdict in every kind of part, and as an earlier answer."""
    from lastfall.grader.judge import judge_all, preview
    from lastfall.grader.spec import EarlierAnswer, FollowThrough, PartSpec

    def follows(formula, part, at=None):
        return FollowThrough(formula, (EarlierAnswer("A", part, at),))

    parts = {
        "number": PartSpec("number", "12.5 kN"),
        "angle": PartSpec("number", "30 deg", period="180 deg", follows=follows("atan(1/A)", "number")),
        "beam": PartSpec("formula", "F*x+q_0*x*(l-x)/2", symbols=SYMBOLS, ranges=("x=0..l",)),
        "column": PartSpec(
            "formula", "e/cos(l*sqrt(F/EI))", symbols=SYMBOLS, follows=follows("A/F", "beam", "l/2")
        ),
        "curve": PartSpec("formula", "2*x-1.5*x^2", unit="kNm", symbols={"x": "m"}, ranges=("x=2..5",)),
        "reading": PartSpec("measurement", "2 mm", follows=follows("A", "curve", "3")),
        "choice": PartSpec("choice", "B"),
    }
    parts = {name: parts[name] for name in names or parts}
    for name, verdict in judge_all(parts, dict.fromkeys(parts, text), "de").items():
        assert verdict.message and 0 <= verdict.score <= 1
        shown = preview(parts[name], text, "en")
        assert (shown.status == "blank") == (verdict.verdict == "blank")
        assert bool(shown.latex) == (shown.status == "readable")


def one_input(data):
    """The first byte picks the parts, and whether the rest is text or a list of pieces."""
    mode, rest = data[0] if data else 0, data[1:]
    text = rest.decode(errors="replace") if mode % 2 else "".join(PIECES[byte % len(PIECES)] for byte in rest)
    judge_everywhere(text, GROUPS[mode // 2 % len(GROUPS)])


if __name__ == "__main__":
    import atheris

    with atheris.instrument_imports(include=["lastfall"]):
        import lastfall.grader.judge
        import lastfall.grader.reading.latex
        import lastfall.grader.transcendental  # noqa: F401
    atheris.Setup(sys.argv, one_input)
    atheris.Fuzz()
