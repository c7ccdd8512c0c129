"""Debian's headless Chromium, worked through its WebDriver. It can look up no host."""
import base64
import http.client
import json
import os
import pathlib

from harness import PATIENCE, wait_until

FLAGS = ["--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
         "--no-proxy-server", "--disable-background-networking", "--disable-component-update",
         "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost"]
DESKTOP, PHONE, PHONE_ON_ITS_SIDE = (1280, 900, 1), (390, 780, 3), (844, 390, 2)

# WebDriver's codes for keys.
BACKSPACE, TAB, ENTER, ESCAPE, UP = "\ue003\ue004\ue006\ue00c\ue013"
SHIFT, CONTROL, RELEASE = "\ue008\ue009\ue000"


class Browser:
    def __init__(self, test):
        environment = {**os.environ, "HOME": str(test.folder), "TMPDIR": str(test.folder)}
        driver = test.start("chromedriver", "--port=0", env=environment)
        self.port = int(driver.out.wait_for(r"successfully on port (\d+)")[1])
        self.path = "/session"
        wishes = {"goog:chromeOptions": {"args": FLAGS}, "goog:loggingPrefs": {"browser": "ALL"},
                  "acceptInsecureCerts": True, "unhandledPromptBehavior": "ignore"}
        self.path += "/" + self.ask("", capabilities={"alwaysMatch": wishes})["sessionId"]
        test.addCleanup(self.ask, "", "DELETE")

    def ask(self, command, method="POST", **body):
        client = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        client.request(method, self.path + command, json.dumps(body) if method == "POST" else None)
        answer = client.getresponse()
        value = json.load(answer)["value"]
        client.close()
        assert answer.status == 200, value
        return value

    def open(self, address, size=DESKTOP, scheme="http://"):
        """In a window of its own, so that it stays in sight. Returns what `turn_to` takes."""
        window = self.ask("/window/new", type="window")["handle"]
        self.turn_to(window)
        self.resize(size)
        self.ask("/url", url="%s%s:%d/" % (scheme, *address))
        return window

    def turn_to(self, window):
        self.ask("/window", handle=window)

    def devtools(self, command, **parameters):
        return self.ask("/goog/cdp/execute", cmd=command, params=parameters)

    def resize(self, size):
        width, height, scale = size
        self.devtools("Emulation.setDeviceMetricsOverride", width=width, height=height,
                      deviceScaleFactor=scale, mobile=size != DESKTOP)

    def run(self, script, *arguments):
        return self.ask("/execute/sync", script=script, args=arguments)

    def until(self, expression):
        found = wait_until(lambda: self.run(f"return {expression}"))
        assert found, f"not {expression}: {self.text('body')} {self.errors()}"
        return found

    def text(self, selector):
        return self.run("return document.querySelector(arguments[0]).textContent", selector)

    def wait_for(self, selector, text):
        self.until(f"document.querySelector({selector!r})?.textContent.includes({text!r})")

    def click(self, selector):
        self.until(f"document.querySelector({selector!r})?.disabled !== true")
        found = self.ask("/element", using="css selector", value=selector)
        self.ask(f"/element/{next(iter(found.values()))}/click")

    def type(self, keys):
        """On whatever has the focus."""
        found = self.ask("/element/active", "GET")
        self.ask(f"/element/{next(iter(found.values()))}/value", text=keys)

    def errors(self):
        return [entry["message"] for entry in self.ask("/se/log", type="browser")
                if entry["level"] == "SEVERE"]

    def snap(self, name):
        """Saves a picture in the folder SPC_SCREENSHOTS, if that is set, for people to look at."""
        if "SPC_SCREENSHOTS" in os.environ:
            size = self.devtools("Page.getLayoutMetrics")["cssContentSize"]
            shot = self.devtools("Page.captureScreenshot", captureBeyondViewport=True,
                                 clip={**size, "scale": 1})
            path = pathlib.Path(os.environ["SPC_SCREENSHOTS"], f"{name}.png")
            path.write_bytes(base64.b64decode(shot["data"]))
