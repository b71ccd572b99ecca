"""Remake demo.png from the demo's report: python docs/images/draw_demo.py peakhouse-demo/report.html"""

import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.append(str(HERE.parents[1] / "tests"))

from browser import chromium, opened  # noqa: E402

if __name__ == "__main__":
    with chromium() as browser, opened(browser, Path(sys.argv[1]).resolve(), width=1280, height=890) as page:
        page.screenshot(path=HERE / "demo.png")
