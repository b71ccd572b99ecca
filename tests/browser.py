"""Open a report in headless Chromium."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    """The browser. It keeps its sandbox except as root, where it can't start with one."""
    is_root = hasattr(os, "geteuid") and os.geteuid() == 0
    with sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=CHROMIUM, args=FLAGS, chromium_sandbox=not is_root)


@contextmanager
def opened(browser, path, width=1400, height=900):
    """A drawn page. Any error, warning, dialog or request of its own fails the block."""
    faults = []
    with browser.new_context(
        viewport={"width": width, "height": height}, offline=True, has_touch=width < 600
    ) as context:
        page = context.new_page()
        page.set_default_timeout(60_000)
        page.on("console", lambda message: message.type in ("error", "warning") and faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        page.on(
            "request",
            lambda request: request.url.startswith((path.as_uri(), "data:", "blob:")) or faults.append(request.url),
        )
        page.goto(path.as_uri())
        assert faults == []
        wait_until_drawn(page)
        yield page
    assert faults == []


def wait_until_drawn(page):
    page.wait_for_selector("body[aria-busy=false]")


def choose(page, name, value):
    page.select_option(f"select#{name}, select[name={name}] >> nth=0", value=value)
    wait_until_drawn(page)
