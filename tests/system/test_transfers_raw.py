"""File transfers on a raw call. Each protocol has a module, so that CTest runs both at once."""
from harness import SystemTest
from transfers import Transfers


class OverRaw(Transfers, SystemTest):
    protocol = "raw"
