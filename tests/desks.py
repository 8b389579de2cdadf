"""A running desk, and someone who uses it in Chromium."""

import os
import re
import subprocess
import sys
import time
from contextlib import contextmanager

SETTLED = "document.readyState == 'complete' && !document.querySelector('.waiting, [aria-busy]')"


@contextmanager
def desk_in(project, command=(sys.executable, "-m", "worklife"), **environment):
    """Gives the server's process and the address that it printed."""
    with subprocess.Popen(
        [*command, "desk", "--no-browser"],
        cwd=project,
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        encoding="utf-8",
    ) as server:
        try:
            yield server, next(line.strip() for line in server.stdout if line.startswith("http"))
        finally:
            server.kill()


def until(condition, seconds=600):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It never happened."
        time.sleep(0.05)
    return found


class User:
    def __init__(self, browser, downloads):
        self.browser, self.downloads = browser, downloads
        size = {"width": 1280, "height": 1000, "deviceScaleFactor": 1, "mobile": False}
        browser.send("Emulation.setDeviceMetricsOverride", **size)
        browser.send("Page.setDownloadBehavior", behavior="allow", downloadPath=str(downloads))

    def value(self, expression):
        """None while one page is giving way to another."""
        try:
            return self.browser.value(expression)
        except AssertionError:
            return None

    def wait(self, selector="main", seconds=600):
        there = f"{SETTLED} && !window.leaving && !!document.querySelector({selector!r})"
        until(lambda: self.value(there), seconds)
        return self

    def visit(self, address):
        self.value("window.leaving = true")
        self.browser.send("Page.navigate", url=address)
        return self.wait()

    def element(self, selector):
        self.wait(selector, 60)
        return f"document.querySelector({selector!r})"

    def text(self, selector="main"):
        return " ".join(self.value(f"{self.element(selector)}.innerText").split())

    def press(self, selector, leaving=False):
        """From the keyboard, so that every test also shows that no mouse is needed."""
        self.value(f"{self.element(selector)}.focus(); window.leaving = {str(leaving).lower()}")
        if self.value("['radio', 'checkbox'].includes(document.activeElement.type)"):
            for kind in ("keyDown", "keyUp"):
                key = {"key": " ", "windowsVirtualKeyCode": 32, "text": " "}
                self.browser.send("Input.dispatchKeyEvent", type=kind, **key)
        else:
            self.browser.press("Enter")
        return self.wait()

    def go(self, selector):
        return self.press(selector, leaving=True)

    def type(self, selector, text):
        self.value(f"{self.element(selector)}.select(); {self.element(selector)}.focus()")
        self.browser.press(text)
        return self

    def choose(self, selector, value):
        choices = self.element(selector)
        self.value(f"{choices}.value = {value!r}")
        self.value(f"{choices}.dispatchEvent(new Event('change', {{bubbles: true}}))")
        return self.wait()

    def middle_of(self, selector):
        self.value(f"{(target := self.element(selector))}.scrollIntoView({{block: 'center'}})")
        x, y = self.value(f"(r => [r.x + r.width / 2, r.y + 8])({target}.getBoundingClientRect())")
        return {"x": x, "y": y}

    def drop(self, selector, path):
        data = {"items": [], "files": [str(path)], "dragOperationsMask": 1}
        at = self.middle_of(f"label[for={selector[1:]}]")
        for kind in ("dragEnter", "dragOver", "drop"):
            self.browser.send("Input.dispatchDragEvent", type=kind, data=data, **at)
        return self

    def drag(self, start, end):
        """Between two points of the picture, in its own units."""
        picture, points = self.element("#picture"), []
        self.value(f"{picture}.scrollIntoView()")
        for x, y in (start, end):
            at = f"new DOMPoint({x}, {y}).matrixTransform({picture}.getScreenCTM())"
            points.append(self.value(f"(p => ({{x: p.x, y: p.y}}))({at})"))
        mouse = {"button": "left", "clickCount": 1}
        kinds = ("mousePressed", "mouseMoved", "mouseReleased")
        for kind, point in zip(kinds, [*points, points[1]], strict=True):
            self.browser.send("Input.dispatchMouseEvent", type=kind, **point, **mouse)
        return self.wait()

    def download(self, selector, name):
        self.press(selector)
        until((self.downloads / name).is_file, 60)
        return self.downloads / name

    def outcome(self):
        return self.wait("#outcome").text("#outcome")

    def strangers(self, address):
        """Whatever was asked of anyone but the desk, and whatever the browser complained of."""
        origin = re.match(r"http://[^/]+/", address)[0]
        asked = (
            event["request"]["url"] for event in self.browser.heard("Network.requestWillBeSent")
        )
        logged = (event["entry"] for event in self.browser.heard("Log.entryAdded"))
        return [
            *(url for url in asked if not url.startswith((origin, "data:"))),
            *(entry["text"] for entry in logged if entry["source"] != "network"),
            *self.browser.heard("Runtime.exceptionThrown"),
        ]
