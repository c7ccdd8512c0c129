"""The server and client port types, and the field cases of the network."""
import ctypes
import random
import socket
import struct
import unittest

from bus import BAUD_1200, DSR_OFF, SECOND, TDRE, Port, attach
from harness import SystemTest, has_ipv6, in_background, receive, receive_all, receive_until
from telnet_peer import (AGREE_TO_ALL, AWKWARD, BINARY, DO, DONT, ECHO, OFFER, REFUSE_BINARY, SB,
                         SE, TERMINAL_TYPE, WILL, WONT, escaped)


class NetworkTest(SystemTest):
    def called(self, protocol, **keys):
        self.spcd = self.daemon(r1_type="server", r1_protocol=protocol, **keys)
        self.port = Port(attach(self, self.spcd))
        peer = self.connect(self.spcd.address("r1"))
        self.port.wait_carrier()
        return peer

    def dialled(self, protocol, address="127.0.0.1", **keys):
        self.server, target = self.host(address)
        self.spcd = self.daemon(r1_type="client", r1_connect=target, r1_protocol=protocol, **keys)
        self.port = Port(attach(self, self.spcd))
        peer = self.answer(self.server)
        self.port.wait_carrier()
        return peer

    def assert_clean_both_ways(self, peer, on_the_wire):
        peer.sendall(on_the_wire)
        self.assertEqual(self.port.receive(len(AWKWARD)), AWKWARD)
        self.port.send(AWKWARD)
        self.port.dtr(False)
        self.assertEqual(receive_all(peer), on_the_wire)


class FieldCases(NetworkTest):
    def test_a_raw_line_changes_nothing_and_never_negotiates(self):
        self.assert_clean_both_ways(self.called("raw"), AWKWARD)
        self.assert_clean_both_ways(self.dialled("raw"), AWKWARD)

    def test_a_telnet_listener_offers_binary_and_only_doubles_iac(self):
        peer = self.called("telnet")
        self.assertEqual(receive(peer, len(OFFER)), OFFER)
        peer.sendall(AGREE_TO_ALL)
        self.assert_clean_both_ways(peer, escaped(AWKWARD))

    def test_a_telnet_client_asks_for_binary_too(self):
        peer = self.dialled("telnet")
        self.assertEqual(receive(peer, 6), WILL + BINARY + DO + BINARY)
        peer.sendall(DO + BINARY + WILL + BINARY)
        self.assert_clean_both_ways(peer, escaped(AWKWARD))

    def test_enter_without_binary_is_one_cr(self):
        self.called("auto").sendall(REFUSE_BINARY + b"a\r\0b\r\nc")
        self.assertEqual(self.port.receive(5), b"a\rb\rc")

    def test_a_dialled_hosts_lf_is_never_dropped(self):
        self.dialled("auto").sendall(WILL + ECHO + b"a\r\nb\r\0c\n")
        self.assertEqual(self.port.receive(7), b"a\r\nb\rc\n")

    def test_dialling_on_auto_is_raw_for_good_once_a_transfer_has_begun(self):
        peer = self.dialled("auto")
        peer.sendall(b"Go ahead\r\n\x01" + DO + ECHO)
        self.assertEqual(self.port.receive(14), b"Go ahead\r\n\x01" + DO + ECHO)
        self.assert_clean_both_ways(peer, AWKWARD)

    def test_a_host_may_negotiate_after_a_banner_as_synchronet_does(self):
        peer = self.dialled("auto")
        peer.sendall(b"Synchronet\r\n" + bytes.fromhex("FFFB01 FFFB03 FFFD18") + b"Login")
        self.assertEqual(self.port.receive(17), b"Synchronet\r\nLogin")
        receive_until(peer, bytes.fromhex("FFFD01 FFFD03 FFFB18"))

    def test_a_cr_gets_its_nul_with_no_further_key(self):
        peer = self.dialled("telnet")
        peer.sendall(REFUSE_BINARY + b">")
        self.port.receive(1)
        self.port.send(b"a\r")
        receive_until(peer, b"a\r\0")

    def test_a_synch_takes_no_data_with_it(self):
        peer = self.called("telnet")
        peer.sendall(b"ab")
        peer.send(b"\xff\xf2", socket.MSG_OOB)
        peer.sendall(b"cd")
        self.assertEqual(self.port.receive(4), b"abcd")

    def test_under_binary_a_typed_enter_is_one_cr_and_an_upload_keeps_its_cr_lf(self):
        peer = self.called("telnet")
        peer.sendall(AGREE_TO_ALL)
        for keys, expected in [(b"\r\n", b"\r"), (b"Ada\r\n", b"Ada\r"),
                               (b"one\r\ntwo\r\n", b"one\r\ntwo\r\n"),
                               (b"\x01\x01\xfe\r\n", b"\x01\x01\xfe\r\n")]:
            self.port.send(b"?")
            receive_until(peer, b"?")
            peer.sendall(keys)
            self.assertEqual(self.port.receive(len(expected)), expected)

    def test_answering_on_auto_offers_once_and_a_peer_that_negotiates_is_telnet(self):
        peer = self.called("auto")
        self.assertEqual(receive(peer, len(OFFER)), OFFER)
        peer.sendall(AGREE_TO_ALL)
        self.assert_clean_both_ways(peer, escaped(AWKWARD))

    def test_answering_on_auto_any_other_peer_is_raw_from_then_on(self):
        peer = self.called("auto")
        receive(peer, len(OFFER))
        peer.sendall(b"x" + DO + ECHO)
        self.assertEqual(self.port.receive(4), b"x" + DO + ECHO)
        self.assert_clean_both_ways(peer, AWKWARD)

    def test_answering_on_auto_a_peer_that_only_listens_gets_raw_bytes(self):
        peer = self.called("auto")
        self.port.send(AWKWARD)
        self.assertEqual(receive(peer, len(OFFER + AWKWARD)), OFFER + AWKWARD)

    def test_each_request_is_answered_once_and_none_reaches_the_atari(self):
        peer = self.dialled("auto", r1_terminal="ATASCII")
        peer.sendall(DO + b"\x63" + WILL + b"\x64" + DO + TERMINAL_TYPE + DO + TERMINAL_TYPE
                     + SB + TERMINAL_TYPE + b"\1" + SE + DONT + b"\x63" + b"hi")
        self.assertEqual(self.port.receive(2), b"hi")
        self.port.dtr(False)
        self.assertEqual(receive_all(peer),
                         WILL + BINARY + DO + BINARY + WONT + b"\x63" + DONT + b"\x64"
                         + WILL + TERMINAL_TYPE + SB + TERMINAL_TYPE + b"\0ATASCII" + SE)

    def test_a_fast_sender_is_paced_and_held_back_with_nothing_dropped(self):
        peer = self.called("raw")
        before = self.spcd.resident_kb()
        flood = random.Random(1).randbytes(1 << 16) * 1024
        sender = in_background(peer.sendall, flood)
        self.assertEqual(self.port.receive(1), flood[:1])
        since = self.port.xl.cycle
        self.assertEqual(self.port.receive(20000), flood[1:20001])
        self.assertAlmostEqual((self.port.xl.cycle - since) / SECOND, 20000 / 1920, delta=0.1)
        self.assertTrue(sender.is_alive())
        self.assertLess(self.spcd.resident_kb() - before, 4096)

    def test_keepalive_frees_the_line_of_a_peer_that_vanishes(self):
        for data in (b"", b"unacknowledged"):
            peer = self.called("raw", r1_keepalive=2)
            drop_everything = ctypes.create_string_buffer(struct.pack("HBBI", 6, 0, 0, 0))
            so_attach_filter = 26
            try:
                peer.setsockopt(socket.SOL_SOCKET, so_attach_filter,
                                struct.pack("HP", 1, ctypes.addressof(drop_everything)))
            except PermissionError:
                self.skipTest("this kernel lets only root filter a TCP socket")
            self.port.send(data)
            self.port.wait_carrier(False)
            self.spcd.log.wait_for("ended .*keepalive")


class Server(NetworkTest):
    def test_an_xl_that_waits_for_events_sees_a_call_that_came_behind_a_held_hang_up(self):
        self.called("raw")
        self.port.dtr(False)
        self.port.dtr(True)
        self.connect(self.spcd.address("r1"))
        self.assertTrue(self.port.xl.rings())
        self.assertFalse(self.port.carrier())
        self.assertGreater(self.port.xl.delay, 0)
        self.port.wait_carrier()

    def test_dcd_follows_the_connection_and_dsr_is_on(self):
        peer = self.called("raw")
        peer.close()
        self.port.wait_carrier(False)
        self.assertFalse(self.port.xl.read(self.port.status) & DSR_OFF)
        self.port.send(b"to nobody")
        peer = self.connect(self.spcd.address("r1"))
        self.port.wait_carrier()
        self.assert_clean_both_ways(peer, AWKWARD)
        self.assertFalse(self.port.carrier())
        self.spcd.log.wait_for("262 bytes in, 262 out: the Atari hung up")

    def test_all_that_a_peer_sent_comes_before_dcd_falls(self):
        peer = self.called("raw")
        self.port.xl.write(self.port.control, BAUD_1200)
        peer.sendall(b"x" * 865)
        peer.close()
        self.assertEqual(self.port.receive(865), b"x" * 865)
        self.assertTrue(self.port.carrier())
        self.port.wait_carrier(False)

    def test_dcd_falls_if_the_atari_stops_reading_and_the_bytes_still_wait(self):
        peer = self.called("raw")
        peer.sendall(b"y" * 20000)
        peer.close()
        self.port.wait_carrier(False)
        self.assertEqual(self.port.receive(20000), b"y" * 20000)

    def test_a_peer_that_does_not_read_holds_tdre_low_and_loses_nothing(self):
        spcd = self.daemon(r1_type="server", r1_protocol="raw", r1_pace="max")
        port = Port(attach(self, spcd))
        peer = socket.socket()
        self.addCleanup(peer.close)
        peer.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 2048)
        peer.connect(spcd.address("r1"))
        port.wait_carrier()
        sent = bytearray()
        while port.xl.read(port.status) & TDRE:
            sent.append(len(sent) % 251)
            port.xl.post(8, 2 << 16 | port.data, sent[-1])
            self.assertLess(len(sent), 200000)
        self.assertEqual(receive(peer, len(sent) - 1), sent[:-1])
        port.xl.until(port.status, TDRE, TDRE)
        self.assertEqual(receive(peer, 1), sent[-1:])

    def test_a_second_caller_hears_the_busy_text_and_the_first_goes_on(self):
        peer = self.called("raw", r1_busy_text="Try later")
        second = self.connect(self.spcd.address("r1"))
        second.sendall(b"unread bytes must not turn the close into a reset")
        self.assertIn(b"Try later", receive_all(second))
        self.assert_clean_both_ways(peer, AWKWARD)

    def test_a_caller_may_come_before_the_xl_and_is_hung_up_when_it_leaves(self):
        spcd = self.daemon(r2_protocol="raw")
        peer = self.connect(spcd.address("r2"))
        peer.sendall(b"early")
        port = Port(attach(self, spcd), 2)
        self.assertEqual(port.receive(5), b"early")
        port.xl.connection.close()
        self.assertEqual(receive_all(peer), b"")
        spcd.log.wait_for("the XL left")

    def test_an_endless_subnegotiation_ends_the_call(self):
        peer = self.called("telnet")
        peer.sendall(SB + b"x" * 1000)
        self.port.wait_carrier(False)
        self.spcd.log.wait_for("limit of 256 bytes")

    def test_pace_max_takes_no_xl_time(self):
        self.called("raw", r1_pace="max").sendall(AWKWARD)
        since = self.port.xl.cycle
        self.assertEqual(self.port.receive(len(AWKWARD)), AWKWARD)
        self.assertEqual(self.port.xl.cycle, since)

    @unittest.skipUnless(has_ipv6(), "this machine has no ::1")
    def test_ipv6_for_the_bus_a_server_and_a_client(self):
        peer = self.called("raw", r1_listen="[::1]:0", bus_listen="[::1]:0")
        self.assert_clean_both_ways(peer, AWKWARD)
        self.assert_clean_both_ways(self.dialled("raw", "::1"), AWKWARD)


class Client(NetworkTest):
    def test_it_reconnects_after_the_host_closes(self):
        self.dialled("raw").close()
        self.port.wait_carrier(False)
        peer = self.answer(self.server)
        self.port.wait_carrier()
        self.assert_clean_both_ways(peer, AWKWARD)

    def test_it_keeps_trying_until_the_host_is_up(self):
        holder, target = self.closed_port()
        spcd = self.daemon(r1_type="client", r1_connect=target.replace("127.0.0.1", "localhost"))
        spcd.log.wait_for("cannot connect to localhost:.*refused")
        holder.listen()
        self.answer(holder).sendall(b"up")
        self.assertEqual(Port(attach(self, spcd)).receive(2), b"up")

    def test_it_reconnects_while_no_xl_is_attached(self):
        server, target = self.host()
        spcd = self.daemon(r1_type="client", r1_connect=target, r1_protocol="raw")
        self.answer(server).close()
        peer = self.answer(server)
        Port(attach(self, spcd)).send(b"hello")
        self.assertEqual(receive(peer, 5), b"hello")

    def test_dropping_dtr_hangs_up_and_raising_it_calls_again(self):
        peer = self.dialled("raw")
        self.port.dtr(False)
        self.assertEqual(receive_all(peer), b"")
        self.port.dtr(True)
        self.port.send(b"held for the call")
        self.assertEqual(receive(self.answer(self.server), 17), b"held for the call")


class Plugs(SystemTest):
    def test_loopback_returns_a_byte_one_character_time_later_and_none_has_no_lines(self):
        xl = attach(self, self.daemon(r1_type="loopback", r2_type="none", card_clock="pal"))
        looped, empty = Port(xl, 1, BAUD_1200), Port(xl, 2)
        since = xl.cycle
        looped.send(b"a")
        self.assertEqual(looped.receive(1), b"a")
        self.assertAlmostEqual(xl.cycle - since, 1773447 / 120, delta=1)
        self.assertTrue(looped.carrier())
        empty.send(b"gone")
        self.assertEqual(xl.read(empty.status), 0x70)
