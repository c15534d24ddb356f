"""A template whose answers a test can work out: A = 2 F, and M = 5 m times A."""

from lastfall import Board, Exercise, Givens, Mistake, Part, Question, Scene, template


@template("hoist", topic="statics", title="Hoist", modes=("numeric",), levels=(1,), points=4)
def hoist(draw):
    given = Givens(draw.mode)
    F = given.add("F", draw.number("F", range(10_001, 40_000, 2)), "kN")
    a = given.add("a", 5, "m")
    board = Board(given)
    board.step("Secret step")
    board.derive("A", 2 * F, boxed=True)
    board.derive("M", 2 * F * a, boxed=True)
    scene = Scene()
    scene.line(0, 3)
    scene.label("F", 3, 1)
    force = Part("A", 2 * F, "kN")
    return Exercise(
        title="Hoist",
        task="A rope runs over a pulley.",
        figure=scene.figure("A level rope."),
        given=given,
        questions=[
            Question("Force?", [force]),
            Question("Moment?", [Part("M", 2 * F * a, "kNm", follows=force.answer() * a)]),
        ],
        solution=board,
        mistakes=[Mistake("one_rope", "Count both ropes.", {"A": F, "M": F * a})],
    )
