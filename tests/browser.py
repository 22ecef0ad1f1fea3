"""Headless Chromium, driven as a reader would."""
import json
import os
import shutil
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys

FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
         "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage", "--window-size=1500,1000",
         "--host-resolver-rules=MAP * ~NOTFOUND"]


class Browser:
    def __init__(self, downloads):
        self.downloads = downloads
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        # As root, Chromium does not start with its sandbox.
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        options.add_experimental_option("prefs", {"download.default_directory": str(downloads)})
        options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
        self.driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)

    def open(self, path, width=1280, address=None):
        self.driver.get("about:blank")
        self.driver.get_log("performance")
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                    {"width": width, "height": 900, "deviceScaleFactor": 1, "mobile": False})
        self.page = path.as_uri()
        self.driver.get(address or self.page)

    def show(self, result, *options, **view):
        page = result.path.with_name("report.html")
        done = result.run("report", "-o", page, *options)
        self.open(page, **view)
        return done

    def press(self, *keys):
        for key in keys:
            self.driver.switch_to.active_element.send_keys(key)

    def chosen(self):
        """The number of the drawing, which must be that of the one marked row."""
        [row], caption = self.texts("#rows tr[aria-selected=true] td:first-child"), self.texts("#caption")[0]
        assert caption.startswith(f"#{row.replace(',', '')}: ")
        return int(row.replace(",", ""))

    def all(self, selector):
        return self.driver.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return Array.from(document.querySelectorAll(arguments[0]), each => each.textContent)", selector)

    def type(self, selector, text):
        self.all(selector)[0].send_keys(Keys.CONTROL, "a", Keys.NULL, Keys.DELETE, text)

    def click(self, selector, text):
        self.all(selector)[self.texts(selector).index(text)].click()

    def column(self, title):
        place = self.texts("#columns th").index(title) + 1
        return [float(text.replace(",", "")) for text in self.texts(f"#rows td:nth-child({place})")]

    def save(self, name, button="#save"):
        self.all(button)[0].click()
        return self.saved(name)

    def saved(self, name):
        path, deadline = self.downloads / name, time.monotonic() + 60
        while not (path.exists() and path.stat().st_size):
            assert time.monotonic() < deadline, "nothing was saved"
            time.sleep(0.05)
        text = path.read_text()
        path.unlink()
        return text

    def troubles(self):
        """What the console has shown, and every request but the one for the page."""
        events = [json.loads(entry["message"])["message"] for entry in self.driver.get_log("performance")]
        urls = [event["params"]["request"]["url"] for event in events if event["method"] == "Network.requestWillBeSent"]
        assert self.page in urls, "requests are not being logged"
        return [entry["message"] for entry in self.driver.get_log("browser")] + \
            [url for url in urls if url != self.page and not url.startswith("data:")]
