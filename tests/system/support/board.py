"""An spcxl with a control socket, worked through spcctl xl as a sysop's script would."""
import struct
import subprocess
import time
import zlib

from harness import BUILD, PATIENCE, SPCXL, SystemTest

SPCCTL = BUILD / "bin" / "spcctl"
SPCDISK = BUILD / "bin" / "spcdisk"
TINY_OS = BUILD / "roms" / "tiny_os.rom"
CARTRIDGE_OS = BUILD / "roms" / "cartridge_os.rom"
WIDTH = 336


def colours_of(png):
    """A screenshot's 240 rows, as GTIA's numbers. Netpbm says that it is a sound PNG."""
    subprocess.run(["pngtopam", png], check=True, capture_output=True)
    data = png.read_bytes()
    at = data.index(b"IDAT")
    rows = zlib.decompress(data[at + 4:][:struct.unpack(">I", data[at - 4:at])[0]])
    stride = 1 + 2 * WIDTH
    return [rows[start + 1:start + stride:2] for start in range(0, len(rows), 2 * stride)]


class BoardTest(SystemTest):
    def spcxl(self, *options, bus="none", **more):
        socket = self.folder / "spcxl.sock"
        self.xl = self.start(SPCXL, "--bus", bus, "--control", socket, *options, **more)
        deadline = time.monotonic() + PATIENCE
        while self.finish(SPCCTL, "xl", "disks")[0] != 0:
            self.assertIsNone(self.xl.popen.poll(), self.xl.log.text)
            self.assertLess(time.monotonic(), deadline)
        return self.xl

    def switch_off(self):
        self.assertEqual(self.xl.stop(), 0, self.xl.log.text)

    def ctl(self, *words):
        status, out, log = self.finish(SPCCTL, "xl", *words)
        if status != 0:
            self.fail(f"{words}: {log}{self.finish(SPCCTL, 'xl', 'screen')[1]}{self.xl.log.text}")
        return out

    def shot(self):
        self.ctl("screenshot", "shot.png")
        return colours_of(self.folder / "shot.png")

    def spcdisk(self, *words):
        status, out, log = self.finish(SPCDISK, *words)
        self.assertEqual((status, log), (0, ""))
        return out

    def write(self, name, data):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return path
