"""Checking pages that the test client has already fetched, in Chromium."""

from urllib.parse import urlsplit

from django.contrib.staticfiles import finders

from tests.chromium import accessibility_report, chromium


def check_accessible(urls_and_html):
    html_by_url = {}

    def answer(route):
        path = urlsplit(route.request.url).path
        if path.startswith("/static/"):
            route.fulfill(path=finders.find(path.removeprefix("/static/")))
        else:
            route.fulfill(body=html_by_url.get(path, ""), content_type="text/html; charset=utf-8")

    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1360, "height": 900})
        page.route("**/*", answer)
        reports = []
        for url, html in urls_and_html:
            html_by_url[url] = html
            page.goto(f"http://localhost{url}")
            reports.append(accessibility_report(page))
    assert not any(reports), "\n".join(filter(None, reports))
