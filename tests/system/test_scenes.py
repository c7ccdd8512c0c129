"""Every cartridge type, memory size and display mode, against Altirra's picture of the same."""
import json

import scenes
from board import CARTRIDGE_OS, BoardTest
from scenes import DIGESTS, digest


class Scenes(BoardTest):
    def picture(self, *options):
        self.spcxl("--os", CARTRIDGE_OS, "--warp", *options)
        self.ctl("type", "{pause 0.5}")
        rows = self.shot()
        self.switch_off()
        return rows

    def test_each_is_as_in_altirra(self):
        expected = json.loads(DIGESTS.read_text())
        for name, (image, kilobytes) in scenes.all_scenes().items():
            with self.subTest(name):
                rows = self.picture("--cart", self.write("a.car", image), "--memory", kilobytes)
                self.assertEqual(digest(rows), expected[name])

    def test_a_raw_image_is_as_its_car_file(self):
        expected = json.loads(DIGESTS.read_text())
        for name in scenes.CARTRIDGES:
            self.write("a.rom", scenes.cartridge_probe(name)[16:])
            self.assertEqual(digest(self.picture("--cart", f"{name}=a.rom")), expected[name], name)
