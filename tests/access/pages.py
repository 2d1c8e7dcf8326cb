"""Checking pages that the test client has already fetched, in Chromium."""

from urllib.parse import urlsplit

from django.contrib.staticfiles import finders

from tests.browser.chromium import accessibility_report, chromium

# Each page takes the last one's place in a single tab, so that axe is loaded and compiled once.
# Of rows, options and items that differ only in their words, two are kept.
SHOW = """([url, html]) => {
    const next = new DOMParser().parseFromString(html, "text/html");
    const shape = node => [node, ...node.querySelectorAll("*")]
        .map(part => [part.tagName, part.className, part.getAttributeNames(), !part.textContent.trim()]).join();
    for (const list of next.querySelectorAll("tbody, select, ul, ol")) {
        const seen = {};
        for (const item of [...list.children].filter(item => !item.querySelector("[id]"))) {
            const key = shape(item);
            if ((seen[key] = (seen[key] ?? 0) + 1) > 2) item.remove();
        }
    }
    history.replaceState(null, "", url);
    document.documentElement.lang = next.documentElement.lang;
    document.title = next.title;
    document.body.replaceWith(next.body);
    return Promise.allSettled([...document.images].map(image => image.decode()));
}"""
DESKTOP, PHONE = {"width": 1360, "height": 900}, {"width": 390, "height": 900}
FRAME = '<!doctype html><link rel="stylesheet" href="/static/desk.css">'


def _reflow_report(page):
    """WCAG 1.4.10, which axe does not test: on a phone only a marked table or chart may scroll sideways."""
    page.set_viewport_size(PHONE)
    width = page.evaluate("document.documentElement.scrollWidth")
    page.set_viewport_size(DESKTOP)
    return f"{page.url}\nIt is {width} px wide on a phone." if width > PHONE["width"] else ""


def check_accessible(urls_and_html):
    def answer(route):
        path = urlsplit(route.request.url).path
        if path.startswith("/static/"):
            route.fulfill(path=finders.find(path.removeprefix("/static/")))
        else:
            route.fulfill(body=FRAME, content_type="text/html; charset=utf-8")

    with chromium() as browser:
        page = browser.new_page(viewport=DESKTOP)
        page.route("**/*", answer)
        page.goto("http://localhost/")
        reports = []
        for url_and_html in urls_and_html:
            page.evaluate(SHOW, list(url_and_html))
            reports += [accessibility_report(page), _reflow_report(page)]
    assert not any(reports), "\n".join(filter(None, reports))
