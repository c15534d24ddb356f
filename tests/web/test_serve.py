import json
import logging
import socket
from contextlib import closing
from http.client import HTTPConnection

from lastfall.web.server import WithoutLinks


def fetch(address, path, body=None):
    with closing(HTTPConnection(address.removeprefix("http://"), timeout=60)) as connection:
        connection.request("POST" if body else "GET", path, json.dumps(body) if body else None)
        return connection.getresponse().status


def test_an_acknowledged_answer_survives_a_kill(course):
    process, address = course.build('url = "https://tm.example.edu/blatt8"').serve()
    assert process.stdout.readline().split()[1] == address + course.teacher
    assert fetch(address, course.link()) == fetch(address, f"/blatt8{course.link()}") == 200
    assert (
        fetch(address, f"/api{course.link()}/check", {"part": "1a", "answer": str(2 * course.load())}) == 200
    )
    process.kill()
    printed = "".join(process.communicate(timeout=60))  # also waits for the practice process to end
    assert course.link()[3:] not in printed
    assert "Traceback" not in printed
    assert course.grades()["anna"]["points"] == 2


def test_a_port_that_is_taken(course, run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = run("serve", course.build().out, "--port", taken.getsockname()[1])
    assert result.exit_code == 2
    assert "is taken" in result.stderr


def test_the_log_drops_links():
    record = logging.makeLogRecord({"msg": "Exception while serving /api/s/Xcee7aI0EQcPByP9-cT0Xp_M/check"})
    assert WithoutLinks().format(record) == "Exception while serving /api/s/.../check"
