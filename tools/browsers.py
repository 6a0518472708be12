"""Find a browser that Playwright can drive."""

import os
import shutil
import sys

NOT_FOUND = "no Chromium, Chrome or Edge was found; install one, or name it in HYDROSTAT_BROWSER"

_COMMANDS = ("chromium", "chromium-browser", "google-chrome", "chrome", "microsoft-edge", "msedge")
_MAC_APPLICATIONS = ("Google Chrome", "Chromium", "Microsoft Edge")
_WINDOWS_FOLDERS = ("PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    r"Google\Chrome\Application\chrome.exe",
    r"Microsoft\Edge\Application\msedge.exe",
)


def find_browser() -> str | None:
    """Give the path of a browser of the Chromium family, or None."""
    candidates = [os.environ.get("HYDROSTAT_BROWSER", ""), *_COMMANDS]
    candidates += [f"/Applications/{name}.app/Contents/MacOS/{name}" for name in _MAC_APPLICATIONS]
    candidates += [
        os.path.join(os.environ[folder], program)
        for folder in _WINDOWS_FOLDERS
        if folder in os.environ
        for program in _WINDOWS_PROGRAMS
    ]
    return next(filter(None, map(shutil.which, candidates)), None)


if __name__ == "__main__":
    browser = find_browser()
    print(f"Browser: {browser or NOT_FOUND}")
    sys.exit(browser is None)
