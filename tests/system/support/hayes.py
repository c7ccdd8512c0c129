"""What the modem's tests share: a daemon with a modem on R1, and an Atari that talks to it."""
from bus import SECOND, Port, attach
from harness import SystemTest, receive_all


class ModemTest(SystemTest):
    def modem(self, *arguments, **keys):
        self.spcd = self.daemon(*arguments, **{"r1_protocol": "raw", "r1_init": "E0", **keys})
        self.xl = attach(self, self.spcd)
        self.port = Port(self.xl)

    def reply(self):
        self.assertEqual(self.port.receive(2), b"\r\n")
        return self.port.receive_until(b"\r\n")[:-2].decode()

    def command(self, text):
        self.port.send(text.encode() + b"\r")
        return self.reply()

    def call(self, source="127.0.0.1"):
        return self.connect(self.spcd.address("r1"), source_address=(source, 0))

    def answered_call(self, source="127.0.0.1"):
        caller = self.call(source)
        self.assertEqual(self.reply(), "RING")
        self.assertEqual(self.command("ATA"), "CONNECT 19200")
        return caller

    def escape(self):
        self.xl.run(1.1 * SECOND)
        self.port.send(b"+++")
        self.assertEqual(self.reply(), "OK")

    def hang_up(self):
        self.port.dtr(False)
        self.port.dtr(True)

    def assert_told(self, caller, text):
        """The text is a clean line on an ATASCII terminal and on an ASCII one; then comes FIN."""
        self.assertEqual(receive_all(caller), text + b" \x9b\b \r\n")
