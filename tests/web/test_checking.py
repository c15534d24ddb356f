import shutil
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime

import pytest

from lastfall.web import terms
from lastfall.web.store import Store


def test_wrong_then_right_and_graded_from_the_store(course):
    course.build("attempts = 3").open()
    load = course.load()
    wrong = course.check("1a", f"{load} kN").json
    assert (wrong["diagnosis"], wrong["message"], wrong["attempts_left"]) == (
        "one_rope",
        "Count both ropes.",
        2,
    )
    assert course.check("1A)", f"{2 * load} kN").json["verdict"] == "correct"
    assert course.state()["parts"]["1a"]["answer"] == f"{2 * load} kN"
    assert course.state("ben")["parts"]["1a"]["answer"] == ""
    assert {name: one["points"] for name, one in course.grades().items()} == {"anna": 2, "ben": 0}


def test_unreadable_blank_and_unchanged_answers_are_free(course):
    course.build("attempts = 2").open()
    for answer, verdict in [
        ("7 kN", "incorrect"),
        (" 7  kN", "incorrect"),
        ("7 +", "invalid"),
        (" ", "blank"),
    ]:
        reply = course.check("1a", answer).json
        assert (reply["verdict"], reply["attempts_left"]) == (verdict, 1)
    assert course.state()["parts"]["1a"]["answer"] == "7 kN"


def test_without_attempts_nothing_is_judged(course):
    course.build("attempts = 1").open()
    course.check("1a", 7)
    right, wrong = course.check("1a", 2 * course.load()), course.check("1a", 8)
    assert (right.status_code, right.json["error"]) == (409, "no_attempts")
    assert right.json == wrong.json
    assert course.check("1a", 7).json["verdict"] == "incorrect"
    assert course.check("1b", 7).status_code == course.check("1a", 7, "ben").status_code == 200


def test_parallel_requests_keep_to_the_limit(course, monkeypatch):
    course.build("attempts = 3").open()
    together, read = threading.Barrier(12), Store.attempts_of

    def read_together(store, student):
        history = read(store, student)
        if not history:
            together.wait(30)
        return history

    monkeypatch.setattr(Store, "attempts_of", read_together)
    with ThreadPoolExecutor(12) as pool:
        statuses = list(pool.map(lambda answer: course.check("1a", answer).status_code, range(1, 13)))
    assert sorted(statuses) == [200] * 3 + [409] * 9
    assert len(course.site.store.attempts()) == 3


def test_follow_through_and_the_attempt_to_mend_it(course):
    course.build("attempts = 2").open()
    course.check("1a", 7)
    course.check("1b", 1)
    following = course.check("1b", 35).json
    assert (following["diagnosis"], following["score"], following["attempts_left"]) == (
        "follow_through",
        1,
        0,
    )
    assert course.grades()["anna"]["points"] == 2
    course.check("1a", 2 * course.load())
    stale = course.state()["parts"]["1b"]
    assert (stale["verdict"], stale["attempts_left"]) == ("incorrect", 1)
    assert course.check("1b", 10 * course.load()).json["attempts_left"] == 0
    assert course.state()["points"] == course.grades()["anna"]["points"] == 4


def test_the_deadline_is_in_its_time_zone_and_opens_the_solution(course, monkeypatch):
    course.build(
        'deadline = 2027-07-15 18:00:00\ntimezone = "Europe/Berlin"\nsolutions_from = "deadline"'
    ).open()
    monkeypatch.setattr(terms, "now", lambda: datetime(2027, 7, 15, 15, 59, 59, tzinfo=UTC))
    assert course.check("1a", 7).status_code == 200
    assert course.client.get(f"{course.link()}/solution").status_code == 403
    monkeypatch.setattr(terms, "now", lambda: datetime(2027, 7, 15, 16, 0, 1, tzinfo=UTC))
    late = course.check("1a", 2 * course.load())
    assert (late.status_code, late.json["error"]) == (403, "deadline")
    assert course.client.post(course.link(), data={"part": "1a", "answer": "8"}).status_code == 403
    assert course.state()["parts"]["1a"]["answer"] == "7"
    assert "readonly" in course.client.get(course.link()).text
    assert "Secret step" in course.client.get(f"{course.link()}/solution").text


@pytest.mark.parametrize(
    ("head", "status"),
    [
        ("deadline = 2001-01-01", 403),
        ('solutions_from = "never"', 403),
        ('solutions_from = "always"', 200),
        ("solutions_from = 2001-01-01", 200),
        ("solutions_from = 2999-01-01", 403),
    ],
)
def test_when_the_solution_opens(course, head, status):
    course.build(head).open()
    assert course.client.get(f"{course.link()}/solution").status_code == status
    assert ("/solution" in course.client.get(course.link()).text) == (status == 200)


def test_a_new_build_takes_effect_at_once(course):
    course.build("attempts = 1").open()
    course.check("1a", 2.06 * course.load())
    assert course.state()["points"] == 0
    course.build("attempts = 2\nrtol = 0.05", roster="anna,Anna Weiß\nben,Ben Roth\ncem,Cem Ak")
    assert (course.state()["points"], course.state()["parts"]["1a"]["attempts_left"]) == (2, 1)
    assert "Cem Ak" in course.client.get(course.link("cem")).text


def test_answers_to_another_seed_do_not_count(course, run):
    course.build("attempts = 1").open()
    old_link = course.link()
    course.check("1a", 7)
    course.build("attempts = 1", "--force", seed="another")
    assert course.client.get(old_link).status_code == 404
    part = course.state()["parts"]["1a"]
    assert (part["answer"], part["attempts_left"]) == ("", 1)
    assert "another seed: 1" in run("grade", course.out).stderr


def test_a_folder_that_is_deleted_and_built_again_keeps_new_answers(course):
    course.build().open()
    link = course.link()
    course.check("1a", 7)
    course.site.store.close()  # Windows deletes no open file
    shutil.rmtree(course.out)
    assert course.client.get(link).status_code == 503
    course.build()
    assert course.check("1a", 2 * course.load()).status_code == 200
    assert course.grades()["anna"]["points"] == 2
