"""What the server has stored, as the input of `lastfall grade`."""

from collections.abc import Callable
from contextlib import closing

from lastfall.grader.errors import LastfallError
from lastfall.grader.key import Key, folded
from lastfall.lms.records import Submission
from lastfall.web.store import Store, database_of


def stored_answers(key: Key, report: Callable[[str], None]) -> list[Submission]:
    """Each student's last answer to each part."""
    path = database_of(key.path.parent)
    if not path.exists():
        raise LastfallError(
            f"{key.path.parent}: `lastfall serve` has stored no answers here; name a file with ANSWERS"
        )
    with closing(Store(path)) as store:
        attempts = store.attempts()
    codes = {folded(variant.student.id): variant.code for variant in key.variants()}
    # Those who have left the roster stay in, so that they come up for review.
    current = [one for one in attempts if codes.get(one.student, one.variant) == one.variant]
    if outdated := len(attempts) - len(current):
        report(f"Stored answers left out because they were given for another seed: {outdated}")
    last = {(one.student, one.part): one for one in current}
    return [Submission(one.student, one.part, one.answer, f"server, {one.time}") for one in last.values()]
