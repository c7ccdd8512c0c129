"""The bytes of RFC 854 and its options."""
IAC = b"\xff"
WILL, WONT, DO, DONT = (IAC + bytes([verb]) for verb in range(251, 255))
SB, SE = IAC + b"\xfa", IAC + b"\xf0"
BINARY, ECHO, SGA, TERMINAL_TYPE = b"\0", b"\1", b"\3", b"\x18"

OFFER = WILL + ECHO + WILL + SGA + WILL + BINARY + DO + BINARY
AGREE_TO_ALL = DO + ECHO + DO + SGA + DO + BINARY + WILL + BINARY
REFUSE_BINARY = DO + ECHO + DO + SGA + DONT + BINARY + WONT + BINARY
AWKWARD = bytes(range(256)) + b"\r\0\r\n\xff\xff"


def escaped(data):
    return data.replace(IAC, IAC + IAC)


# What ssh, curl and a TLS client begin with.
OPENINGS = [b"SSH-2.0-OpenSSH_9.2p1 Debian-2\r\n", b"GET / HTTP/1.1\r\nHost: board\r\n\r\n",
            bytes.fromhex("1603010200010001fc0303") + bytes(506)]
