"""Runs each part of the benchmark, or those named. A part's `measure` yields the table's rows."""
import importlib
import sys

PARTS = ["one_byte", "throughput", "echo", "load", "warp", "scaling", "printing", "browsers",
         "soak"]

unknown = set(sys.argv[1:]) - set(PARTS)
if unknown:
    sys.exit(f"bench: no part {unknown.pop()}; there are: {', '.join(PARTS)}")
print("| Measure | Median | Target |\n|---|---|---|")
for part in sys.argv[1:] or PARTS:
    for row in importlib.import_module(part).measure():
        print("| " + " | ".join(row) + " |", flush=True)
