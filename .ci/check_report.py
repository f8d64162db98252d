"""Loads the reports that the tests left in a folder in headless Chromium, and leaves a screenshot beside each."""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
from html import escape, unescape
from pathlib import Path

# A frame shows the report as it is, with its own policy, and the page around it measures what the browser drew.
PROBE = """<!DOCTYPE html><meta charset="utf-8"><body style="margin: 0">
<iframe src="{url}" style="width: 100vw; height: 100vh; border: 0" onload="measure(this.contentDocument)"></iframe>
<script>
function measure(page) {{
  const all = selector => [...page.querySelectorAll(selector)];
  const outside = text => {{
    const [inner, outer] = [text, text.ownerSVGElement].map(element => element.getBoundingClientRect());
    return inner.left < outer.left - 1 || inner.right > outer.right + 1 || inner.bottom > outer.bottom + 1;
  }};
  // The policy lets one handler run, by its hash. If the two differ, the slider does nothing.
  const stuck = slider => {{
    slider.value = 0;
    slider.dispatchEvent(new Event("input"));
    return [...slider.parentNode.querySelectorAll("div")].some((frame, i) => frame.hidden === (i === 0));
  }};
  document.title = JSON.stringify({{
    sections: all("h2").length,
    charts: all("svg").filter(svg => svg.getBoundingClientRect().height > 100).length,
    faults: [
      ...all("script, img, iframe, link, b").map(element => "a name became the element " + element.tagName),
      ...all("[href], [src]").filter(element => !(element.getAttribute("href") || "").startsWith("data:"))
        .map(element => "a link leaves the file: " + element.outerHTML),
      ...all(".charts:not([hidden]) svg text").filter(outside).map(text => "text is cut off: " + text.textContent),
      ...all("input").filter(stuck).map(() => "the slider does not move the snapshots"),
      ...(/NaN|Infinity/.test(page.body.innerText) ? ["a number is not finite"] : []),
      ...(page.documentElement.scrollWidth > innerWidth ? ["the page is wider than the window"] : [])]}});
}}
</script>"""


def chromium(page: Path, *options: str) -> str:
    with tempfile.TemporaryDirectory() as profile:
        command = [
            os.environ.get("CHROMIUM") or shutil.which("chromium") or "chromium",
            *"--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking".split(),
            *"--disable-component-update --disable-sync --allow-file-access-from-files".split(),
            *(["--no-sandbox"] if os.geteuid() == 0 else []),
            f"--user-data-dir={profile}",
            "--window-size=1500,4200",
            *options,
            page.resolve().as_uri(),
        ]
        return subprocess.run(command, capture_output=True, text=True, check=True, timeout=120).stdout


def check(report: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        probe = Path(scratch, "probe.html")
        probe.write_text(PROBE.format(url=escape(report.resolve().as_uri())), encoding="utf-8")
        dom = chromium(probe, "--dump-dom", f"--screenshot={report.with_suffix('.png').resolve()}")
    seen = json.loads(unescape(re.findall("<title>(.*?)</title>", dom)[0]))
    sections, charts = (2, 2) if report.stem in ("fit", "sweep", "converge") else (6, 8)
    if seen["faults"] or seen["sections"] < sections or seen["charts"] < charts:
        sys.exit(f"{report}: {seen}")
    print(f"{report.name}: {seen['charts']} charts in {seen['sections']} sections")


reports = sorted(Path(sys.argv[1]).glob("*.html"))
if not reports:
    sys.exit(f"{sys.argv[1]} holds no report")
for each in reports:
    check(each)
