"""Firefox and WebKit, driven by Selenium. `make other-browsers` runs these tests."""

import contextlib
import os
import shutil
import subprocess

import pytest
from selenium import webdriver

from benchmarks.live import SCREEN, running_server

#: Firefox can look up no host, and its own services are off.
FIREFOX_PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "dom.push.connection.enabled": False,
    "services.settings.server": "data:,",
}


@pytest.fixture(scope="session")
def server():
    with running_server() as server:
        yield server


@pytest.fixture(scope="session")
def program(lacking):
    """The path of a program. Without one, Selenium would try to download it."""

    def program(*names):
        found = next(filter(None, map(shutil.which, names)), None)
        return found or lacking(f"{names[0]} is not installed")

    return program


@contextlib.contextmanager
def firefox(program):
    options = webdriver.FirefoxOptions()
    options.binary_location = program("firefox-esr", "firefox")
    options.add_argument("-headless")
    for name, value in FIREFOX_PREFERENCES.items():
        options.set_preference(name, value)
    # A released Firefox obeys `services.settings.server` only with this variable.
    env = os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"}
    with webdriver.Firefox(
        options, webdriver.FirefoxService(program("geckodriver"), env=env)
    ) as it:
        yield it


@contextlib.contextmanager
def webkit(program):
    driver = program("WebKitWebDriver")
    command = [
        program("Xvfb"),
        "-displayfd",
        "1",
        "-nolisten",
        "tcp",
        "-screen",
        "0",
        "1600x1000x24",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as screen:
        try:
            env = os.environ | {"DISPLAY": f":{screen.stdout.readline().strip()}", "no_proxy": "*"}
            service = webdriver.WebKitGTKService(driver, env=env)
            with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as it:
                yield it
        finally:
            screen.terminate()


@pytest.fixture(scope="session", params=[firefox, webkit])
def browser(request, program):
    with request.param(program) as browser:
        browser.set_window_size(SCREEN["width"], SCREEN["height"] + 100)
        yield browser
