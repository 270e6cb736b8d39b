"""The HTML report in a real browser."""

from tests.front.test_report import HOSTILE, hostile_result


def test_the_page_shows_itself_without_any_request(browser, tmp_path):
    address = hostile_result().report(tmp_path / "report.html").as_uri()
    page, requests, dialogs = browser.new_page(), [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("dialog", lambda dialog: dialogs.append(dialog.dismiss()))
    page.goto(address, wait_until="networkidle")
    assert (requests, dialogs, page.title()) == ([address], [], HOSTILE)
    above, below = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert above["y"] + above["height"] <= below["y"] and page.locator("svg").first.bounding_box()["width"] > 100
