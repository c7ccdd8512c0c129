"""Runs one test module for CTest. If a test lacked its input, the module shows as skipped."""
import pathlib
import sys
import unittest

SKIPPED = 77

sys.path.insert(0, str(pathlib.Path(__file__).resolve().parent / "support"))
result = unittest.main(module=None, argv=["run", "-v", *sys.argv[1:]], exit=False).result
if not result.wasSuccessful() or result.testsRun + len(result.skipped) == 0:
    sys.exit(1)
sys.exit(SKIPPED if result.skipped else 0)
