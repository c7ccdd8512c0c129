"""The fast path and the plain protocol give the 6502 the same bytes."""
import random
import subprocess

from harness import SystemTest, in_background, receive


class BothPaths(SystemTest):
    def echo(self, data, pieces, options, **keys):
        spcd = self.daemon(r1_type="server", r1_protocol="raw", **keys)
        atari = self.atari(spcd, "stream", "--warp", *options, stdin=subprocess.PIPE)
        atari.type(b"E 0\n")
        atari.out.next("took")
        peer = self.connect(spcd.address("r1"))
        atari.type(b"E %d\n" % (len(data) // 256))
        in_background(lambda: [peer.sendall(data[a:b]) for a, b in zip(pieces, pieces[1:])])
        return receive(peer, len(data))

    def test_seeded_bytes_in_seeded_pieces_come_back_whole_either_way(self):
        self.stay_on_one_cpu(0)
        for seed, pace in enumerate(["line", "max"]):
            dice = random.Random(seed)
            data = dice.randbytes(8192)
            pieces = [0, *sorted(dice.sample(range(len(data)), 40)), len(data)]
            for options in ([], ["--plain"]):
                with self.subTest(pace=pace, options=options):
                    self.assertEqual(self.echo(data, pieces, options, r1_pace=pace), data)
