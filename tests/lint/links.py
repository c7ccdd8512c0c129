"""Fails on a link in the docs that leads to no file or heading, or a source path that is gone."""
import pathlib
import re
import sys

SOURCE_PATH = r"`((?:core|host|daemon|xl|tools|tests|docs|config|scripts)/[\w./-]*)`"


def prose_of(page):
    return re.sub(r"(?ms)^ *```.*?```", "", page.read_text())


def anchors_of(page):
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"(?m)^#+ (.*)", prose_of(page))]


def faults(root):
    for page in [root / "README.md", *sorted((root / "docs").rglob("*.md"))]:
        for link in re.findall(r"\]\((?!\w+://)([^)]*)\)", prose_of(page)):
            path, _, anchor = link.partition("#")
            target = page.parent / path if path else page
            if not target.exists() or (anchor and anchor not in anchors_of(target)):
                yield f"{page}: the link to {link} is dead"
        for path in re.findall(SOURCE_PATH, prose_of(page)):
            if not (root / path).exists():
                yield f"{page}: there is no {path}"


sys.exit("\n".join(faults(pathlib.Path(sys.argv[1]))) or None)
