"""The report, in a real browser."""

import shutil

import pytest

from tests.kit.nets import HOSTILE_NAMES, HOSTILE_NET
from tests.kit.robots import HEXAPOD
from tests.kit.tools import lacking, need_module


@pytest.fixture
def page(cli, tmp_path):
    """At phone width, with a failed requirement and a net of hostile names."""
    path = (
        shutil.which("chromium")
        or shutil.which("google-chrome")
        or lacking("Chromium is not installed")
    )
    text = HEXAPOD.replace("support >= 4", "support >= 5")
    result = cli("report", "-o", "page.html", text=text + HOSTILE_NET)
    assert (result.status, result.err.count("warning: gait `ripple` fails")) == (0, 1)
    with need_module("playwright.sync_api").sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        page = browser.new_page(viewport={"width": 360, "height": 700}, offline=True)
        trouble = []
        page.on("pageerror", lambda error: trouble.append(error))
        page.on(
            "request", lambda request: request.url.startswith("file:") or trouble.append(request)
        )
        page.goto((tmp_path / "page.html").as_uri())
        yield page
        browser.close()
    assert trouble == []


def test_its_content_fits_a_phone(page):
    assert page.locator("h2").all_inner_texts() == [
        "gait tripod",
        "gait ripple",
        "gait wave",
        "net n",
    ]
    assert (
        page.locator("#s2 .failed").inner_text().startswith("✗ Fails require support >= 5: 4 feet")
    )
    assert page.locator(".picture svg").count() == 3 * 5 + 4
    page.evaluate("document.querySelectorAll('details').forEach(it => { it.open = true })")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    ids = page.evaluate("[...document.querySelectorAll('[id]')].map(it => it.id)")
    assert len(ids) == len(set(ids))
    for selector in "#s4 th", "#s4 svg text":
        assert set(HOSTILE_NAMES) <= set(page.locator(selector).all_text_contents())
    assert page.locator("b").count() == 0
    rows = [row.split() for row in page.locator("#switches tr").all_inner_texts()]
    # Its swing, and the tripod's double stance.
    assert ["ripple", "to", "tripod", "450ms"] in [row[:4] for row in rows]
    marks = page.locator("#switches svg text").all_text_contents()
    assert {"request", "late: still in the air", "ripple", "wave"} <= set(marks)
    assert page.locator("#s1 summary").first.inner_text().startswith("Joint angles")


def test_the_player_works_from_the_keyboard(page):
    def in_air():
        return page.evaluate(
            "[...document.querySelectorAll('#s1 .foot')].map(it => +it.matches('.air'))"
        )

    assert in_air() == [1, 0, 0, 1, 1, 0]
    for _ in range(5):  # past the four links
        page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    page.wait_for_function("document.querySelector('#s1 input').value > 0")
    assert page.locator("#s1 button").inner_text() == "Pause"
    for key in ["Space", "Tab", "Home", *["ArrowRight"] * 70]:
        page.keyboard.press(key)
    assert page.locator("#s1 button").inner_text() == "Play"
    assert page.locator("#s1 output").inner_text().startswith("0.350 s: 3 of 6 feet down")
    assert in_air() == [0, 1, 1, 0, 0, 1]
