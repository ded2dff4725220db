"""Pictures, pages, the example notebook and the manual's examples."""

import doctest
import html.parser
import re
import shutil
import xml.etree.ElementTree as ElementTree

import nbclient
import nbformat
import networkx as nx
import pytest
from playwright.sync_api import expect, sync_playwright

import anelect

MARKUP = ['</script><script>alert("x")</script>', '"></iframe><img src=x onerror=alert(1)>', "&lt;"]


@pytest.fixture
def marked_up():
    return anelect.Configuration.from_networkx(nx.path_graph(MARKUP), agents=MARKUP)


def test_the_example_notebook_runs(root):
    notebook = nbformat.read(root / "python/examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(notebook, timeout=600).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    shown = [kind for output in outputs for kind in output.get("data", {}) if kind != "text/plain"]
    svg, page, table, chart = "image/svg+xml", "text/html", "text/html", "image/png"
    assert shown == [svg, svg, page, table, chart, page]
    assert outputs[-1]["text"].startswith("Passed:")


@pytest.mark.parametrize(
    "page", ["docs/python.md", "docs/python-algorithms.md", "python/README.md", "README.md"]
)
def test_the_manual_is_true(page, root, monkeypatch):
    monkeypatch.chdir(root)
    text = (root / page).read_text(encoding="utf-8").replace("\n```\n", "\n\n")
    test = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner().run(test)
    assert (failed, attempted > 0) == (0, True)


def test_the_packages_own_example_is_true():
    assert doctest.testmod(anelect) == (0, 5)


def test_names_stay_text_in_pictures(marked_up):
    results = [
        anelect.check(marked_up),
        anelect.view(marked_up, "&lt;"),
        anelect.quotient(marked_up),
    ]
    for result in marked_up, *results:
        svg = ElementTree.fromstring(result._repr_svg_())
        assert "&lt;" in "".join(svg.itertext())
        for element in svg.iter():
            assert not element.tag.endswith(("script", "img"))
            # Two pictures on one page would share an id.
            assert "id" not in element.attrib


def test_a_page_is_one_frame_whatever_its_names(marked_up):
    election = anelect.elect(marked_up)
    tags = []
    parser = html.parser.HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(election._repr_html_())
    [_, (tag, attributes)] = tags
    assert (tag, attributes["srcdoc"]) == ("iframe", election.page().html)


def test_what_is_too_large_or_was_not_run_shows_as_text(case):
    large = anelect.generate("ring", 5000)
    assert large._repr_svg_() is anelect.check(large)._repr_svg_() is None
    assert anelect.elect(case("edge-twins"))._repr_html_() is None


@pytest.mark.skipif(not shutil.which("chromium"), reason="needs chromium on PATH")
def test_two_pages_in_one_notebook_play_on_their_own(marked_up):
    elections = [anelect.elect(marked_up, algorithm) for algorithm in ("three-phase", "beacon")]
    complaints = []
    with sync_playwright() as playwright:
        quiet = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        page = browser.new_page(
            offline=True, reduced_motion="reduce", viewport={"width": 900, "height": 1300}
        )
        for event in "pageerror", "dialog", "console":
            page.on(event, lambda complaint: complaints.append(complaint))
        page.set_content("".join(election._repr_html_() for election in elections))
        first, second = (page.frame_locator(f"iframe >> nth={index}") for index in (0, 1))
        # Playwright's own click overlooks that the frame is scaled.
        button = second.locator("#next").evaluate("next => next.getBoundingClientRect().toJSON()")
        frame = page.locator("iframe >> nth=1").bounding_box()
        page.mouse.click(*(frame[axis] + 0.8 * (button[axis] + 9) for axis in "xy"))
        expect(second.locator("#position")).to_contain_text("1/")
        page.keyboard.press("End")
        expect(second.locator("#headline")).to_contain_text("is the leader")
        expect(second.locator("#headline")).to_contain_text(elections[1].leader[:20])
        expect(first.locator("#position")).to_contain_text(re.compile("^0/"))
        browser.close()
    assert complaints == []
