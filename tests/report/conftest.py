import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.samples import MARKUP, edited, from_text, sample

CHROMIUM = os.environ.get("TUOGUAN_CHROMIUM") or next(
    filter(None, map(shutil.which, ["chromium", "chromium-browser", "google-chrome"])), None
)


@pytest.fixture(scope="module")
def agreements():
    hostile = edited("用于营销", f"用于{MARKUP}营销", "songtao").replace("把基金财产与自有", "=1+1把基金财产与自有")
    return [from_text(sample()), from_text(hostile)]


@pytest.fixture(scope="module")
def browser():
    if not CHROMIUM:
        pytest.skip("Chromium is not installed; set TUOGUAN_CHROMIUM")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def show(browser, tmp_path):
    """Opens a page, and afterwards holds it to making no request, raising no error and having no dead link."""
    page, requests, errors = browser.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("pageerror", lambda error: errors.append(error))

    def opened(content):
        (tmp_path / "page.html").write_text(content, "utf-8")
        page.goto((tmp_path / "page.html").as_uri())
        return page

    yield opened
    assert (requests, errors) == ([(tmp_path / "page.html").as_uri()], [])
    assert (
        page.evaluate(
            "[...document.querySelectorAll('a[href^=\"#\"]')].map(a => a.getAttribute('href')).filter(h => !document.getElementById(h.slice(1)))"
        )
        == []
    )
    assert page.locator("img").count() == 0 and page.locator("script").count() == 1
    page.close()
