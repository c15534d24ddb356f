"""A template that is quick to draw, and whose answers a test can work out from the sheet."""

from lastfall import Board, Exercise, Givens, Mistake, Part, Question, Scene, template


@template("lever", topic="statics", title="Lever", modes=("numeric",), levels=(1, 2), points=6)
def lever(draw):
    given = Givens(draw.mode)
    F = given.add("F", draw.number("F", range(11, 999)), "kN")
    a = given.add("a", draw.number("a", range(3, 99)), "m")
    board = Board(given)
    board.step("Equilibrium")
    board.derive("A", 2 * F, boxed=True)
    board.derive("B", 3 * F, boxed=True)
    board.derive("M", F * a, boxed=True)
    scene = Scene()
    scene.line(0, 3)
    scene.label("F", 3, 1)
    return Exercise(
        title="Lever",
        task="A force acts on a lever.",
        figure=scene.figure("A lever."),
        given=given,
        questions=[
            Question("Forces?", [Part("A", 2 * F, "kN"), Part("B", 3 * F, "kN")]),
            Question("Moment?", [Part("M", F * a, "kNm")]),
        ],
        solution=board,
        mistakes=[Mistake("half_arm", "Check the arm.", {"M": F * a / 2})],
    )
