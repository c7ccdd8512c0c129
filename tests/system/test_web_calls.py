"""A browser's call, at the WebSocket: its bytes, its limits, and how spcd takes it."""
import json
import random
import re
import socket

from harness import BUILD, in_background, receive, receive_all, receive_until, wait_until
from web import TEXT, WebTest, fetch

PROMPT = b"(G)oodbye? "
EVERY_BYTE = bytes(range(256))


class ThroughSpcd(WebTest):
    def test_all_256_bytes_cross_the_atari_whatever_the_port_gives_telnet_callers(self):
        spcd = self.daemon(r1_type="server", r1_protocol="telnet", r1_charset="utf8")
        self.web()
        call = self.visit()
        atari = self.atari(spcd, "wire", "--raw", stdin=-1)
        atari.type(EVERY_BYTE)
        self.assertEqual(receive(call, 256), EVERY_BYTE)
        call.sendall(EVERY_BYTE + b"end")
        atari.out.wait_for("end")
        self.assertEqual(atari.out.text.encode("latin-1"), EVERY_BYTE + b"end")

    def test_it_rings_under_its_own_address_and_shares_the_line_with_telnet(self):
        self.sample_board()
        self.web()
        call = self.visit(source="127.0.0.7")
        self.assertRegex(receive_until(call, PROMPT), rb"^\r\nWelcome")
        self.assertIn(b"busy", receive_all(self.connect(self.spcd.address("r1"))))
        call.sendall(b"g")
        self.assertIn(b"call again", receive_all(call))
        self.assertEqual(call.closing, (1000, ""))
        self.spcd.log.wait_for(r"call from 127.0.0.7:\d+ ended")

        self.telnet(self.spcd.address("r1")).screen.next("caller 2")
        self.assertEqual(receive_all(self.visit()), b"The line is busy. Please call again.\r\n")
        calls = json.loads(self.finish(BUILD / "bin" / "spcctl", "calls", "--json")[1])["calls"]
        self.assertEqual([call["address"] for call in calls], ["127.0.0.7", "127.0.0.1"])

    def test_a_browser_that_leaves_hangs_up(self):
        self.sample_board()
        self.web()
        call = self.visit()
        receive_until(call, PROMPT)
        call.close()
        self.spcd.log.wait_for("ended .*: the peer hung up")

    def test_allow_deny_and_the_rate_limit_go_by_the_address_behind_a_named_proxy(self):
        spcd = self.daemon(r1_allow="192.0.2.0/24 2001:db8::/32", r1_deny="192.0.2.66",
                           r1_rate_limit=1)
        self.web("[callers]\nproxy = 127.0.0.2, 10.0.0.0/8")
        for source, chain, told in [
            ("127.0.0.2", "192.0.2.66", r"192.0.2.66:\d+ away: it is on the deny list"),
            ("127.0.0.2", "192.0.2.1, 198.51.100.1", r"198.51.100.1:\d+ away: it is not on the"),
            ("127.0.0.3", "192.0.2.1", r"127.0.0.3:\d+ away: it is not on the allow"),
            ("127.0.0.2", "junk, 192.0.2.1:99, 10.1.1.1", r"192.0.2.1:\d+ away: the Atari is off"),
            ("127.0.0.2", "192.0.2.1", r"192.0.2.1:\d+ away: it is over the rate limit"),
            ("127.0.0.2", "2001:db8::1", r"\[2001:db8::1\]:\d+ away: the Atari is off"),
        ]:
            receive_all(self.visit({"X-Forwarded-For": chain}, source))
            spcd.log.next(told)
        self.assertEqual(self.visit({"X-Forwarded-For": "me"}, "127.0.0.2").status, 400)

    def test_it_says_when_spcd_is_away_and_works_once_that_is_back(self):
        self.web("[callers]\nport = R2")
        call = self.visit()
        self.assertEqual(receive_all(call), b"")
        self.assertEqual(call.closing, (1013, "The board is not running. Please call again later."))
        spcd = self.daemon(r2_type="loopback")
        receive_all(self.visit())
        spcd.log.wait_for("r2: turned .* away: only a modem or a server takes calls")


class AtTheDoor(WebTest):
    def setUp(self):
        super().setUp()
        self.web("[callers]\nnames = club.example")
        self.door = self.mock_door()

    def call(self, headers=None):
        call = self.visit(headers)
        return call, self.pick_up(self.door)

    def assert_a_call_works(self, headers=None):
        call, line = self.call(headers)
        call.sendall(b"ping")
        line.sendall(receive(line, 4))
        self.assertEqual(receive(call, 4), b"ping")

    def test_a_frame_of_4096_bytes_passes_and_nothing_of_a_longer_one_or_of_text(self):
        for data, kind, code in [(bytes(4097), 2, 1009), (bytes(70000), 2, 1009),
                                 (b"a", TEXT, 1003)]:
            call, line = self.call()
            call.sendall(EVERY_BYTE * 16)
            self.assertEqual(receive(line, 4096), EVERY_BYTE * 16)
            in_background(call.sendall, data, kind)
            self.assertEqual((receive_all(line), receive_all(call), call.closing[0]),
                             (b"", b"", code))

    def test_another_sites_page_cannot_call_unless_it_is_named(self):
        own = "%s:%d" % self.callers
        for headers in [{"Origin": "http://evil.example"}, {"Origin": "null"},
                        {"Origin": f"http://{own}.evil.example"},
                        {"Host": "evil.example", "Origin": "http://evil.example"}]:
            self.assertEqual(self.visit(headers).status, 403, headers)
        self.assert_a_call_works({"Origin": f"http://{own}"})
        self.assert_a_call_works({"Origin": "https://club.example"})

    def test_a_side_that_does_not_read_holds_the_other_up_and_loses_nothing(self):
        data = random.Random(1).randbytes(12 * 1024 * 1024)
        call, line = self.call()
        before = self.spcweb.resident_kb()
        senders = [in_background(line.sendall, data), in_background(
            lambda: [call.sendall(data[at:at + 4096]) for at in range(0, len(data), 4096)])]
        for _ in range(20):
            self.assert_a_call_works()
        self.assertTrue(all(sender.is_alive() for sender in senders))
        self.assertLess(self.spcweb.resident_kb() - before, 6000)
        self.assertTrue(receive(line, len(data)) == data and receive(call, len(data)) == data)

    def test_the_boards_last_words_come_before_the_close(self):
        call, line = self.call()
        call.sendall(b"unread")
        line.recv(1)
        line.sendall(EVERY_BYTE * 100)
        line.close()
        self.assertEqual(receive_all(call), EVERY_BYTE * 100)

    def test_idle_connections_give_way_to_callers_and_never_end_a_call(self):
        call, line = self.call()
        before = self.spcweb.descriptors()
        idle = [self.connect(self.callers) for _ in range(400)]
        self.assert_a_call_works()
        self.assertEqual(idle[0].recv(1), b"")
        self.assertTrue(wait_until(lambda: self.spcweb.descriptors() <= before + 256))
        line.sendall(b"still")
        self.assertEqual(receive(call, 5), b"still")

    def test_the_65th_call_is_told_to_try_later(self):
        for _ in range(64):
            self.call()
        call = self.visit()
        receive_all(call)
        self.assertEqual(call.closing, (1013, "Too many are calling. Please call again later."))

    def test_nothing_of_the_sysops_and_no_other_file_is_served_here(self):
        for path in ["/api/status", "/sysop.html", "/sysop.js", "/jobs/1.pdf", "/../spcweb.ini",
                     "/../../../../etc/passwd", "/%2e%2e/CMakeCache.txt", "/..%2fspcweb.ini"]:
            self.assertIn(fetch(self.callers, path)[0], (403, 404), path)
        self.assertEqual(fetch(self.callers, "/api/keys", b"a")[0], 404)
        self.assertEqual(fetch(self.callers, "/api/status", None, {"Host": "127.0.0.1:%d" %
                                                                   self.sysop[1]})[0], 404)
        self.assertEqual([self.visit(path="/other").status, self.visit(side=self.sysop).status],
                         [404, 404])

    def test_bad_requests_end_their_own_connection_only(self):
        get = b"GET / HTTP/1.1\r\nHost: localhost\r\n"
        post = get.replace(b"GET", b"POST")
        for request in [get + b"Cookie: " + b"a" * 9000 + b"\r\n\r\n", EVERY_BYTE * 40,
                        get.replace(b"/", b"/" + b"a" * 600, 1) + b"\r\n",
                        get.replace(b"GET", b"PUT") + b"\r\n", post + b"\r\n",
                        post + b"Content-Length: 1025\r\n\r\n",
                        post + b"Content-Length: -1\r\n\r\n",
                        get + b"Upgrade: h2c\r\nHTTP2-Settings: AA\r\n\r\n"]:
            connection = self.connect(self.callers)
            connection.sendall(request)
            try:
                self.assertRegex(receive_all(connection), rb"^(HTTP/1.. 4|$)", request[:60])
            except ConnectionResetError:
                pass
        self.assert_a_call_works()

    def test_one_connection_takes_request_after_request(self):
        connection = self.connect(self.callers)
        for method in ("GET", "HEAD", "GET"):
            connection.sendall(f"{method} /icon.svg HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
            size = int(re.search(rb"Length: (\d+)", receive_until(connection, b"\r\n\r\n"))[1])
            if method == "GET":
                self.assertTrue(receive(connection, size).endswith(b"</svg>\n"))
        connection.shutdown(socket.SHUT_WR)
        self.assertEqual(receive_all(connection), b"")
