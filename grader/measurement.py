"""Parts whose answer is a reading from an experiment."""

from lastfall.grader.errors import LastfallError
from lastfall.grader.evaluate import noise, precision
from lastfall.grader.messages import message
from lastfall.grader.quantities import NumberQuestion
from lastfall.grader.question import Question, Reading
from lastfall.grader.spec import PartSpec
from lastfall.grader.tree import Node


def is_plausible(part: PartSpec, question: Question, reading: Reading) -> bool:
    assert isinstance(question, NumberQuestion)
    if not reading.fits or not part.ranges:
        return reading.fits
    ends = part.ranges[0].rpartition("=")[2].split("..")
    if len(ends) != 2:
        raise LastfallError(f"range: {part.ranges[0]!r} is not of the form '40 mm..60 mm'")
    low, high = sorted(question.amount(end, "range") for end in ends)
    value = question.value_of(reading.value)
    with precision():
        return low - noise() * abs(low) <= value <= high + noise() * abs(high)


def deviation_note(
    part: PartSpec, question: Question, reading: Reading, prediction: Node | None, language: str
) -> str:
    """What a plausible measurement is told; nothing for other parts."""
    if part.kind != "measurement" or not isinstance(question, NumberQuestion):
        return ""
    if prediction is None or not prediction.value:
        return message("measurement.plausible", language)
    with precision():
        percent = 100 * (question.value_of(reading.value) / prediction.value - 1)
        digits = f"{percent:+.1f}" if abs(percent) < 10**6 else f"{percent:+.1e}"
    return message(
        "measurement.deviation", language, percent=digits.replace(".", "," if language == "de" else ".")
    )
