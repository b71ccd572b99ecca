"""The manual stays true to the code."""

import re

import pytest

import generate
from projects import PAGES, ROOT


def test_generated_pages_are_current():
    stale = [name for name, text in generate.pages().items() if (ROOT / name).read_text(encoding="utf-8") != text]
    assert stale == [], "run `make reference`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_files(page):
    targets = re.findall(r"\]\((?!https?:|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_headings(page):
    for target, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)\)", page.read_text(encoding="utf-8")):
        text = (page.parent / target if target else page).read_text(encoding="utf-8")
        headings = re.findall(r"(?m)^#+ (.+)", text.lower())
        assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    table = readme.read_text(encoding="utf-8").partition("## Manual")[2]
    assert [page.name for page in others if f"({page.relative_to(ROOT).as_posix()})" not in table] == []
