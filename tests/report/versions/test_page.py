import pytest

from extractor.report.versions.page import versions_page
from tests.samples import MARKUP


@pytest.fixture
def page(show, versions):
    return show(versions_page(*versions, "zh"))


def test_it_opens_on_the_changes_in_order_and_steps_through_them(page):
    changes = page.locator(".change")
    assert changes.first.bounding_box()["y"] < 300 and "久期" in changes.first.inner_text()
    assert not page.locator(".unchanged p:visible").count()
    page.click("#next")
    page.keyboard.press("n")
    assert page.inner_text(".current") == changes.nth(1).inner_text()
    assert page.inner_text("#place") == f"2 / {changes.count()}"
    page.check("#material-only")
    page.click("#previous")
    assert "签订地点" in page.inner_text(".current") and "均须保密" not in page.inner_text("main").replace("应", "")
    assert MARKUP in page.inner_text("main")


def test_a_moved_sentence_repeats_no_heading(page):
    headings = page.locator("main h3").all_inner_texts()
    assert len(headings) == len(set(headings)) and headings[1:3] == ["五、基金财产的保管", "六、指令的发送、确认及执行"]


def test_the_ranked_list_leads_to_the_change(page):
    page.click("aside a:has-text('损失范围')")
    assert page.locator(".change:target ins").all_inner_texts() == ["全部"]
