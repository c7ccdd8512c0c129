"""Fails on an include that points up the layers, or from one program to another."""
import pathlib
import re
import sys

BENEATH = {"core": [], "host": ["core"]}  # and both are beneath every program


def part_of(path):
    return "/".join(path.parts[:2] if path.parts[0] == "tools" else path.parts[:1])


def faults(root):
    for folder in ("core", "host", "daemon", "xl", "tools"):
        for file in sorted((root / folder).rglob("*.[ch]")):
            own = part_of(file.relative_to(root))
            for name in re.findall(r'(?m)^\s*#\s*include\s*"(.*)"', file.read_text()):
                target = pathlib.Path(name)
                allowed = [own, *BENEATH.get(own, ["host", "core"])]
                if ".." in target.parts or part_of(target) not in allowed:
                    yield f"{file}: includes {name}, but may use only {', '.join(allowed)}"


sys.exit("\n".join(faults(pathlib.Path(sys.argv[1]))) or None)
