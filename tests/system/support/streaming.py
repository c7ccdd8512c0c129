"""Drives programs/stream.c."""
import subprocess


def streaming(test, *options, **keys):
    """A daemon, and an Atari that runs the program."""
    spcd = test.daemon(**{"r1_type": "server", "r1_protocol": "raw", **keys})
    atari = test.atari(spcd, "stream", *options, stdin=subprocess.PIPE)
    return spcd, atari


def call(test, spcd, atari, mode):
    """Moving no pages opens the port."""
    atari.type(f"{mode} 0\n".encode())
    atari.out.next("took")
    return test.connect(spcd.address("r1"))
