import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

pytestmark = pytest.mark.browser

QUIET = [
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
]
CHOICE = '[[exercise]]\ntemplate = "hoist"\n[[exercise]]\ntemplate = "hoist"\nformat = "choice"'
expect.set_options(timeout=60_000)


@pytest.fixture
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)


def answer(page, part, text):
    page.get_by_role("textbox", name=part).fill(text)
    page.keyboard.press("Enter")


def test_a_student_on_a_phone(course, browser):
    process, address = course.build("attempts = 2", exercises=CHOICE).serve()
    page = browser.new_page(viewport={"width": 360, "height": 740})
    page.set_default_timeout(90_000)
    complaints, requests = [], []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", requests.append)

    answer_wrongly_then_rightly(page, address + course.link(), course.load())
    choose_by_keyboard(page)
    practise(page)

    assert complaints == []
    assert all(request.url.startswith((address, "data:")) for request in requests)
    assert not any(request.headers.get("referer") for request in requests)

    without_script = browser.new_page(java_script_enabled=False)
    without_script.goto(address + course.link("ben"))
    answer(without_script, "1a", str(course.load("ben")))
    expect(without_script.locator("#feedback-1a")).to_contain_text("Count both ropes.")

    page.goto(address + course.link("ben"))
    process.kill()
    process.wait()
    answer(page, "1b", "12")
    expect(page.locator("#feedback-1b")).to_contain_text("Keine Verbindung")
    expect(page.locator("#answer-1b")).to_have_value("12")


def answer_wrongly_then_rightly(page, link, load):
    page.goto(link)
    assert page.get_by_role("img", name="A level rope.").first.evaluate("image => image.naturalWidth") > 0
    page.get_by_role("textbox", name="1a").fill("1/3")
    expect(page.locator("#reading-1a mfrac")).to_be_visible()
    expect(page.locator("#feedback-1a")).to_be_empty()
    answer(page, "1a", f"{load} kN")
    expect(page.locator("#feedback-1a")).to_contain_text("Count both ropes.")
    answer(page, "1b", str(5 * load))
    expect(page.locator("#feedback-1b")).to_contain_text("Folgefehler")
    page.get_by_role("textbox", name="1a").fill(f"{2 * load} kN")
    page.get_by_role("button", name="Prüfen Teil 1a").click()
    for _ in ("at once", "after a reload"):
        expect(page.locator("#feedback-1a")).to_have_text("Richtig.")
        expect(page.locator("#answer-1a")).to_have_value(f"{2 * load} kN")
        expect(page.locator("#answer-1a")).not_to_be_editable()
        expect(page.locator("#feedback-1b")).to_contain_text("Nicht richtig.")
        expect(page.locator("#score")).to_contain_text("2 von 8")
        page.reload()
    assert page.evaluate("document.documentElement.scrollWidth") == 360


def choose_by_keyboard(page):
    page.locator("#answer-1b").focus()
    for key in ("Tab", "Tab", "ArrowDown", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(page.locator("#feedback-2a .verdict")).to_be_visible()
    page.reload()
    expect(page.locator("#part-2a [value=B]")).to_be_checked()


def practise(page):
    page.get_by_role("link", name="Mit neuen Aufgaben üben").click()
    page.get_by_label("Einstieg").check()
    page.locator("button[value=section-composite]").click()
    answer(page, "1a", "1 kN")
    expect(page.locator("#feedback-1a")).to_contain_text("Einheit passt nicht")
    for count, name in enumerate(("Ersten Schritt", "Nächsten Schritt"), 1):
        page.get_by_role("button", name=name).click()
        expect(page.locator(".step")).to_have_count(count)
    page.reload()
    expect(page.locator(".step")).to_have_count(2)
    expect(page.locator("#answer-1a")).to_have_value("1 kN")
