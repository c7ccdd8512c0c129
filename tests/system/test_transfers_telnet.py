"""File transfers on a telnet call. Each protocol has a module, so that CTest runs both at once."""
from harness import SystemTest
from transfers import Transfers


class OverTelnet(Transfers, SystemTest):
    protocol = "telnet"
