"""The lint's own checks find what they are for."""
import sys

from harness import ROOT, SystemTest


class Lint(SystemTest):
    def complaints(self, check, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text)
        status, _, log = self.finish(sys.executable, ROOT / "tests" / "lint" / check, ".")
        self.assertEqual(status, 1)
        return log.splitlines()

    def test_an_include_that_points_up_or_across(self):
        found = self.complaints("layers.py", {
            "core/a/up.c": '#include "host/log.h"', "xl/across.c": '#include "daemon/a.h"',
            "tools/a/across.c": '#include "tools/b/b.h"', "xl/down.c": '#include "core/a.h"'})
        self.assertEqual([line.split(":")[0] for line in found],
                         ["core/a/up.c", "xl/across.c", "tools/a/across.c"])

    def test_a_dead_link_heading_or_path(self):
        found = self.complaints("links.py", {
            "docs/a.md": "# The R: handler",
            "README.md": "[a](docs/a.md#the-r-handler) [b](docs/a.md#gone) [c](c.md) `xl/x.c`"})
        self.assertEqual([line.split(": ")[1] for line in found], [
            "the link to docs/a.md#gone is dead", "the link to c.md is dead", "there is no xl/x.c"])
