"""Opens a local page in headless Chromium, and says what a reader would see."""

import html
import json
import os
import re
import shutil
import subprocess

import pytest

needs_browser = pytest.mark.skipif(not shutil.which("chromium"), reason="chromium is not installed")

# The page runs no script of its own, so it is measured from a frame around it.
FRAME = """<!DOCTYPE html><meta charset="utf-8"><pre id="seen"></pre><script>
function look(frame) {
  const page = frame.contentDocument, all = selector => [...page.querySelectorAll(selector)];
  const texts = selector => all(selector).map(node => node.textContent);
  all("details").forEach(details => details.open = true);
  const clipped = [], colliding = [];
  for (const svg of all("svg")) {
    const {width, height} = svg.viewBox.baseVal;
    const boxes = [...svg.querySelectorAll("text")].map(node => {
      const {x, y, width, height} = node.getBBox();
      return {text: node.textContent, left: x, top: y, right: x + width, bottom: y + height};
    }).sort((a, b) => a.top - b.top);
    boxes.forEach((a, k) => {
      if (a.left < 0 || a.top < 0 || a.right > width || a.bottom > height)
        clipped.push(a.text);
      for (let b; (b = boxes[++k]) && b.top < a.bottom - 3;)
        if (Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1)
          colliding.push([a.text, b.text]);
    });
  }
  const overflow = [1100, 380].map(width => {
    frame.width = width;
    return page.documentElement.scrollWidth - page.documentElement.clientWidth;
  });
  document.getElementById("seen").textContent = JSON.stringify({
    clipped, colliding, overflow,
    text: page.body.textContent,
    headings: texts("h1, h2"),
    marks: texts("#curve + figure :is(circle, rect) title"),
    witnesses: texts("pre.json"),
    campaign: texts("pre.campaign"),
    commands: texts("pre.commands"),
    tags: [...new Set(all("*").map(node => node.localName))],
    dead_links: all("a").map(a => a.getAttribute("href")).filter(to => !page.querySelector(to)),
    loaded: frame.contentWindow.performance.getEntriesByType("resource").map(entry => entry.name),
  });
}
</script><iframe src="PAGE" width="1100" height="800" onload="look(this)"></iframe>
"""

OFFLINE = [
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--no-first-run",
    "--no-proxy-server",
]


def look_at(page):
    """What the function `look` above finds in the page."""
    frame = page.with_name("frame.html")
    frame.write_text(FRAME.replace("PAGE", page.name))
    command = [
        "chromium",
        "--headless",
        "--disable-gpu",
        "--allow-file-access-from-files",
        *OFFLINE,
    ]
    if os.geteuid() == 0:  # Chromium has no sandbox for root
        command.append("--no-sandbox")
    buses = {f"DBUS_{bus}_BUS_ADDRESS": "disabled:" for bus in ("SESSION", "SYSTEM")}
    done = subprocess.run(
        [*command, f"--user-data-dir={page.parent / 'profile'}", "--dump-dom", frame.as_uri()],
        env=os.environ | buses,
        capture_output=True,
        text=True,
        timeout=300,
    )
    seen = re.search(r'<pre id="seen">(.+?)</pre>', done.stdout, re.DOTALL)
    assert seen, done.stderr
    return json.loads(html.unescape(seen[1]))
