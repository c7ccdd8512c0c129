"""Drives AltirraSDL's headless server, which takes a command a line and answers in JSON."""
import base64
import contextlib
import json
import pathlib
import string
import struct
import time

from harness import PATIENCE, SPCD, SystemTest
from media import given

PDVMSK = 583
PLAIN = {" ": "SPACE", "\n": "RETURN", ",": "COMMA", ";": "SEMICOLON", ".": "PERIOD",
         "/": "SLASH", "-": "MINUS", "=": "EQUALS", "\x1b": "ESC"}
SHIFTED = {'"': "2", "#": "3", "$": "4", "(": "9", ")": "0", ":": "SEMICOLON", "?": "SLASH"}


class AltirraTest(SystemTest):
    device_writer = SPCD

    def altirra(self, spcd, *settings, **options):
        """Starts it with the card of `spcd`, whose further settings are given again here.

        AltirraSDL often fails its first socket, on poll results that it never set, so the device
        is added twice. Now and then it hangs there, and is started again.
        """
        for _ in range(10):
            with contextlib.suppress(TimeoutError):
                if self.try_to_start(spcd, *settings, **options):
                    return
            self.process.dispose()
        self.fail(f"Altirra never attached:\n{spcd.log.text}")

    def start_with_no_card(self, *options, pacing="unlimited", **config):
        self.process = self.start(given("SPC_ALTIRRA"), "--bridge=tcp:127.0.0.1:0",
                                  f"--pacing={pacing}", *options, env={"HOME": str(self.folder)})
        token_file = pathlib.Path(self.process.log.wait_for(r"token-file: (\S+)")[1])
        address, token = token_file.read_text().split()
        self.addCleanup(token_file.unlink, missing_ok=True)
        connection = self.connect(("127.0.0.1", int(address.split(":")[-1])))
        self.bridge = connection.makefile("rw")
        self.addCleanup(self.bridge.close)
        self.order(f"HELLO {token}")
        for key, value in config.items():
            self.order(f"CONFIG {key} {value}")
        return connection

    def try_to_start(self, spcd, *settings, pacing="unlimited", **config):
        connection = self.start_with_no_card(pacing=pacing, **config)
        device = self.folder / "spcd.atdevice"
        device.write_text(self.finish(self.device_writer, "--altirra-device", "--set",
                                      f"bus.listen={spcd.address('bus')[1]}", *settings)[1])
        connection.settimeout(8 if pacing == "realtime" else 2)
        self.order(f"DEVICE_SET custom on path={device}")
        self.order("DEVICE_REMOVE custom")
        self.order(f"DEVICE_SET custom on path={device}")
        self.order("COLD_RESET")
        self.frames(300)
        self.order("COLD_RESET")
        self.frames(200)
        has_card = self.peek(PDVMSK) != b"\0"
        connection.settimeout(PATIENCE)
        return has_card

    def order(self, command):
        print(command, file=self.bridge, flush=True)
        answer = json.loads(self.bridge.readline())
        self.assertTrue(answer["ok"], f"{command}: {answer}")
        return answer

    def frames(self, count):
        self.order(f"FRAME {count}")

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline, self.screen())
            self.frames(5)

    def peek(self, address, count=1):
        return bytes.fromhex(self.order(f"PEEK {address} {count}")["data"])

    def screen(self):
        """The display list's lines of mode 2."""
        at, memory, rows = int(self.order("DLIST")["dlist"].lstrip("$"), 16), 0, []
        for _ in range(240):
            instruction, address = struct.unpack("<BH", self.peek(min(at, 0xFFFD), 3))
            mode, has_address = instruction & 15, instruction & 0x40
            if mode == 1 and has_address:
                break
            memory = address if mode > 1 and has_address else memory
            at = address if mode == 1 else at + (3 if mode and has_address else 1)
            rows += [self.peek(min(memory, 0xFF00), 40)] if mode == 2 else []
            memory += 0 if mode < 2 else 20 if mode in (6, 7) else 40
        return "\n".join("".join(chr(code + 32 if code < 64 else code)
                                 for code in (c & 127 for c in row)).rstrip() for row in rows)

    def see(self, text):
        self.until(lambda: text in self.screen())

    def type(self, text):
        """This server's "ctrl" sets the bit that is the Atari's SHIFT."""
        for key in text:
            if key in "<>":
                self.order(f"POKE 764 {54 if key == '<' else 55}")
            else:
                shifted = key in SHIFTED
                name = key if key in string.ascii_letters + string.digits else PLAIN.get(key)
                self.order(f"KEY {SHIFTED[key]} ctrl" if shifted else f"KEY {name}")
            self.frames(20 if key == "\n" else 6)

    def screenshot(self):
        return base64.b64decode(self.order("SCREENSHOT inline=true")["data"])

    def colours(self):
        """The last frame's rows, as GTIA's numbers."""
        palette = bytes.fromhex(self.order("PALETTE")["data"])
        numbers = {palette[3 * n:3 * n + 3][::-1]: n for n in range(256)}
        frame = self.order("RAWSCREEN inline=true")
        data = base64.b64decode(frame["data"])
        pixels = bytes(numbers[data[at:at + 3]] for at in range(0, len(data), 4))
        return [pixels[at:at + frame["width"]] for at in range(0, len(pixels), frame["width"])]
