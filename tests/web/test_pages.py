import csv
import gzip
import re

import pytest

from lastfall.web import limits
from lastfall.web.refusals import STATUS
from lastfall.web.wording import Words


def readable(text):
    """Without pictures and tags, and without spaces between digits."""
    return re.sub(r"<[^>]*>|\s", "", text) + re.sub(r"base64,[^\"]*", "", text)


def test_nothing_gives_the_key_or_another_student_away(course):
    course.build("attempts = 9").open()
    link, client, load = course.link(), course.client, course.load()
    course.check("1a", "424242 kN", "ben")
    responses = [client.get(f"{link}/solution"), client.get(f"/api{link}"), course.check("1x", 1)]
    for answer in (load, -2 * load - 9, "1 m", "?"):
        responses += [
            course.check("1a", answer),
            client.post(f"/api{link}/preview", json={"part": "1a", "answer": str(answer)}),
            client.post(link, data={"part": "1a", "answer": answer}, headers={"X-Piece": "feedback"}),
            client.get(link),
        ]
    seen = "".join(readable(response.text) for response in responses)
    assert str(load) in seen
    secrets = [
        2 * load,
        10 * load,
        "Secret",
        "geheim",
        "Ben",
        424242,
        course.link("ben")[3:],
        course.teacher[3:],
    ]
    assert [secret for secret in secrets if str(secret) in seen] == []


def test_the_preview_is_the_same_for_right_and_wrong_and_stores_nothing(course):
    course.build().open()
    for value in (2 * course.load(), 7):
        reply = course.client.post(
            f"/api{course.link()}/preview", json={"part": "1a", "answer": str(value)}
        ).json
        latex = rf"{value}\,\mathrm{{kN}}"
        assert reply == {
            "status": "readable",
            "read_as": f"{value} kN",
            "latex": latex,
            "diagnosis": None,
            "message": "",
        }
    assert course.site.store.attempts() == []


def test_links_open_only_their_own_door(course):
    course.build().open()
    student, teacher = course.link()[3:], course.teacher[3:]
    paths = [
        f"/t/{student}",
        f"/t/{student}/links.csv",
        f"/api/t/{student}",
        f"/s/{teacher}",
        "/s/anna",
        "/s/ü",
    ]
    paths += [f"/s/{student[:-1]}", "/key.json", "/server/secret", "/static/nothing.css"]
    assert {course.client.get(path).status_code for path in paths} == {404}


def test_the_form_works_without_a_script(course):
    course.build('language = "en"').open()
    link = course.link()
    sent = course.client.post(link, data={"part": "1a", "answer": course.load()})
    assert (sent.status_code, sent.location) == (303, f"{link[3:]}#part-1a")
    assert "Count both ropes." in course.client.get(link).text
    unreadable = course.client.post(link, data={"part": "1a", "answer": "7 +"}).text
    assert 'value="7 +"' in unreadable
    assert f"still counts: {course.load()}" in unreadable


def test_text_stays_text(course):
    course.build('title = "<u>T</u>"', roster="anna,<u>Anna</u>\nben,=1+1").open()
    page = course.client.post(course.link(), data={"part": "1a", "answer": '"><u>x</u>'}).text
    course.check("1a", f"<u> = {course.load()}")
    pages = page + course.client.get(course.teacher).text + course.client.get(course.link()).text
    assert "&lt;u&gt;Anna" in pages
    assert "&lt;u&gt;x" in pages
    assert "<u>" not in pages
    assert ",=1+1" not in course.client.get(f"{course.teacher}/links.csv").text


def test_every_response_keeps_links_private(course):
    course.build().open()
    for path in (course.link(), course.teacher, f"/api{course.link()}", "/s/wrong"):
        response = course.client.get(path)
        assert response.headers["Referrer-Policy"] == "no-referrer"
        assert response.headers["Cache-Control"] == "no-store"
        assert "default-src 'none'" in response.headers["Content-Security-Policy"]
        assert "Set-Cookie" not in response.headers
        assert not re.search(r'(src|href|action)="(https?:|/)', response.text)
    packed = course.client.get(course.link(), headers={"Accept-Encoding": "gzip"})
    assert gzip.decompress(packed.data) == course.client.get(course.link()).data


def test_a_failure_shows_and_logs_no_secret(course, monkeypatch, caplog):
    course.build().open()
    monkeypatch.setattr(course.site.store, "attempts_of", lambda student: int("the key"))
    response = course.client.get(course.link())
    assert response.status_code == 500
    assert "the key" not in response.text
    assert "the key" in caplog.text
    assert course.link()[3:] not in caplog.text


@pytest.mark.parametrize(
    ("body", "error"),
    [
        ("{", "bad_request"),
        ("[" * 20_000, "bad_request"),
        ('{"part": "1a"}', "bad_request"),
        ('{"part": "1a", "answer": 7}', "bad_request"),
        ('{"part": "9z", "answer": "7"}', "unknown_part"),
        ('{"part": "1a", "answer": "%s"}' % ("7" * 40_000), "too_large"),
    ],
    ids=range(6),
)
def test_bad_requests(course, body, error):
    response = course.build().open().client.post(f"/api{course.link()}/check", data=body)
    assert (response.status_code, response.json["error"]) == (STATUS[error], error)


def test_the_rate_limit_is_for_one_link_and_passes(course, monkeypatch):
    course.build().open()
    clock = [0.0]
    monkeypatch.setattr(limits, "monotonic", lambda: clock[0])
    responses = [course.check("1a", 7) for _ in range(121)]
    assert [response.status_code for response in responses] == [200] * 120 + [429]
    assert course.check("1a", 7, "ben").status_code == 200
    clock[0] += int(responses[-1].headers["Retry-After"])
    assert course.check("1a", 7).status_code == 200


def test_the_teacher_sees_mended_mistakes_and_gets_whole_links(course):
    course.build('language = "en"').open()
    for student in ("anna", "ben"):
        course.check("1a", course.load(student), student)
    course.check("1a", 2 * course.load())
    assert re.search(r'Count both ropes.*\s*<td class="count">2<', course.client.get(course.teacher).text)
    table = course.client.get(f"{course.teacher}/links.csv").data.decode("utf-8-sig").splitlines()
    links = [f"http://localhost{course.link(student)}" for student in ("anna", "ben")]
    assert [row["link"] for row in csv.DictReader(table)] == links
    whole_class = course.client.get(f"/api{course.teacher}").json
    assert [(one["points"], one["link"]) for one in whole_class] == [(2, links[0]), (0, links[1])]


@pytest.mark.parametrize("language", ["de", "en"])
def test_every_refusal_has_its_own_sentence(language):
    assert len({Words(language)(f"refusal.{code}") for code in STATUS}) == len(STATUS)
