"""A teacher's own template: stress and elongation of a round tie rod."""

from lastfall import Board, Draw, Exercise, Givens, Mistake, Part, Pen, Question, Scene, Text, pi, template

TITLE = Text(de="Zugstab", en="Tie rod")


@template("tie-rod", topic="bars", title=TITLE, modes=("numeric", "symbolic"), levels=(1, 2), points=4)
def tie_rod(draw: Draw) -> Exercise:
    given = Givens(draw.mode, force="N", length="mm")
    F = given.add("F", draw.number("F", range(10, 41)), "kN")
    d = given.add("d", draw.number("d", (16, 20, 24, 30)), "mm")
    l = given.add("l", draw.number("l", (800, 1000, 1200, 1500)), "mm")
    E = given.add("E", 210_000, "N/mm^2")
    lengths = draw.choice("lengths", range(1, 2 * draw.level + 1))

    board = Board(given)
    board.step(Text(de="Spannung", en="Stress"), Text(de="Überall ist $N = F$.", en="$N = F$ throughout."))
    A = board.derive("A", pi * d**2 / 4)
    sigma = board.derive(r"\sigma", F / A, boxed=True)
    board.step(Text(de="Verlängerung", en="Elongation"), Text(de="Nach Hooke:", en="By Hooke's law:"))
    board.derive(r"\Delta\ell", sigma / E * (lengths * l), boxed=True)

    stress = Part(r"\sigma", 4 * F / (pi * d**2), "N/mm^2", realistic=(10, 235))
    stretch = Part(
        r"\Delta\ell", 4 * F * lengths * l / (pi * E * d**2), "mm", follows=stress.answer() * lengths * l / E
    )
    radius = Text(
        de="Gegeben ist der Durchmesser, nicht der Radius.", en="$d$ is the diameter, not the radius."
    )

    scene = Scene()
    scene.line(0.5j, -0.5j)
    scene.polygon([0.1j, 5 + 0.1j, 5 - 0.1j, -0.1j], Pen(fill=0.9))
    scene.arrow(5, 6)
    scene.label("F", 6, 1)
    scene.label(given.tex(lengths * l), 2.5 + 0.1j, 1j)

    return Exercise(
        title=TITLE,
        task=Text(
            de="An einem runden Stab (Durchmesser $d$) zieht $F$.", en="$F$ pulls a round rod (diameter $d$)."
        ),
        figure=scene.figure(Text(de="Links gehaltener Stab.", en="A rod, held on the left.")),
        given=given,
        questions=[
            Question(Text(de="Wie groß ist die Spannung?", en="Find the stress."), [stress]),
            Question(Text(de="Um wie viel wird er länger?", en="Find the elongation."), [stretch]),
        ],
        solution=board,
        mistakes=[Mistake("radius_for_diameter", radius, {r"\sigma": F / (pi * d**2)})],
    )
