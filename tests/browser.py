"""Open a report in headless Chromium, or in another browser by WebDriver."""

import json
import os
import shutil
import socket
import subprocess
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection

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


DRIVERS = {
    "firefox": ("geckodriver", {"moz:firefoxOptions": {"args": ["-headless"]}}),
    "webkit": ("WebKitWebDriver", {}),
}
"""Other browsers' WebDriver programs, with their capabilities. WebKit needs a display, such as `xvfb-run` gives."""


@contextmanager
def webdriver(name):
    """A function that sends a command to a session of one of DRIVERS, and returns its value."""
    command, capabilities = DRIVERS[name]
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]

    def send(path, body, method="POST"):
        with closing(HTTPConnection("127.0.0.1", port, timeout=180)) as connection:
            connection.request(method, path, json.dumps(body), {"Content-Type": "application/json"})
            reply = connection.getresponse()
            value = json.load(reply)["value"]
        assert reply.status == 200, value
        return value

    with subprocess.Popen([command, f"--port={port}"]) as driver:
        try:
            for _ in range(300):
                with suppress(ConnectionRefusedError), socket.create_connection(("127.0.0.1", port)):
                    break
                time.sleep(0.1)
            session = "/session/" + send("/session", {"capabilities": {"alwaysMatch": capabilities}})["sessionId"]
            try:
                send(f"{session}/timeouts", {"script": 170_000})
                yield lambda path, **body: send(f"{session}/{path}", body)
            finally:
                send(session, {}, "DELETE")
        finally:
            driver.terminate()
