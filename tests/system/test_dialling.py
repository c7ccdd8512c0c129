"""The modem's commands and outgoing calls, through the card, with their field cases."""
import pathlib
import shutil
import unittest

from bus import BAUD_1200, SECOND, Port, attach
from harness import FREE_PORTS, SPCD, has_ipv6, receive, receive_all
from hayes import ModemTest
from telnet_peer import AWKWARD, BINARY, DO, ECHO, WILL
from terminals import shim_environment


class Commands(ModemTest):
    def test_atascii_is_edited_with_7e_and_answered_with_eol(self):
        self.modem(r1_init="")
        self.port.send(b"ATX\x7e\x9b")
        self.assertEqual(self.port.receive(9), b"ATX\x7e\x9b\x9bOK\x9b")

    def test_the_lines_that_programs_send_are_ok(self):
        self.modem()
        for line in ["ATS2=128 X1 M0", "at s7=30 s12=20 &c1 &d2", "ATH2", "AT&F", "AT&W", "+++ATZ"]:
            self.assertEqual(self.command(line), "OK")

    def test_a_saved_profile_survives_a_restart_and_the_rest_does_not(self):
        self.modem()
        self.assertEqual(self.command("ATS0=3&WS0=4"), "OK")
        self.spcd.stop()
        self.modem()
        self.assertEqual(self.command("ATS0?"), "003")

    def test_a_version_1_profile_opens_whole(self):
        shutil.copy(pathlib.Path(__file__).parent / "data" / "version-1.profile", self.folder)
        self.modem(r1_profile="version-1.profile", r1_init="")
        self.port.send(b"ATS0?S7?S95?\r")
        self.assertEqual([self.reply() for _ in range(4)], ["002", "030", "007", "OK"])

    def test_a_damaged_or_later_profile_stops_the_start_and_is_left_alone(self):
        for text, cause in [("spcd modem profile 3\nE0\n", "r1.profile:1: expected"),
                            ("spcd modem profile 1\nE0 DT1\n", 'r1.profile:2: "DT1" is not')]:
            (self.folder / "r1.profile").write_text(text)
            status, _, log = self.finish(SPCD, *FREE_PORTS)
            self.assertEqual((status, (self.folder / "r1.profile").read_text()), (1, text))
            self.assertIn(cause, log)

    def test_a_profile_that_cannot_be_saved_is_an_error(self):
        self.modem(r1_profile="nowhere/p")
        self.assertEqual(self.command("ATS0=1&W"), "ERROR")
        self.spcd.log.wait_for("cannot save the modem's profile in .*nowhere/p: No such file")


class Dialling(ModemTest):
    def assert_connects(self, dial, server):
        self.assertEqual(self.command(dial), "CONNECT 19200", dial)
        self.assertTrue(self.port.carrier())
        host = self.answer(server)
        host.sendall(AWKWARD)
        self.assertEqual(self.port.receive(len(AWKWARD)), AWKWARD)
        self.port.send(AWKWARD)
        self.hang_up()
        self.assertEqual(receive_all(host), AWKWARD)

    def test_every_way_of_writing_a_number_connects(self):
        server, target = self.host()
        port = target.split(":")[1]
        self.modem("--set", f"phonebook.555-1234={target}", "--set", f"phonebook.Home={target}")
        for dial in ["ATDT555-1234", "ATDP(555) 1234", "atdthome", f"ATDI localhost {port}",
                     f"ATDTlocalhost:{port}", f"ATD{target}", "ATDL", "ATDTW555.1234",
                     f"ATDTlocalhost,{port}", f"ATDT127.0.0.1/{port}"]:
            self.assert_connects(dial, server)

    @unittest.skipUnless(has_ipv6(), "this machine has no ::1")
    def test_ipv6(self):
        server, target = self.host("::1")
        self.modem()
        self.assert_connects(f"ATD{target}", server)

    def test_the_phonebook_and_not_atdt_picks_the_protocol(self):
        server, target = self.host()
        self.modem(r1_protocol="auto", phonebook_1=f"telnet://{target}",
                   phonebook_2=f"raw://{target}")
        self.command("ATDP1")
        self.assertEqual(receive(self.answer(server), 6), WILL + BINARY + DO + BINARY)
        for dial, expected in [("ATDT2", WILL + ECHO + b"x"), (f"ATDP{target}", b"x")]:
            self.hang_up()
            self.command(dial)
            self.answer(server).sendall(WILL + ECHO + b"x")
            self.assertEqual(self.port.receive(len(expected)), expected)

    def full_host(self):
        """A listener whose backlog is full, so that a call to it goes unanswered."""
        holder, target = self.closed_port()
        holder.listen(0)
        self.connect(holder.getsockname())
        return target

    def test_a_dead_or_unknown_host_is_never_an_error(self):
        self.modem()
        self.assertEqual(self.command(f"ATDT{self.closed_port()[1]}"), "BUSY")
        self.assertEqual(self.command(f"ATS7=1DT{self.full_host()}"), "NO ANSWER")
        # An empty label: no resolver is asked about it.
        for dial in ["ATDTno..such", "ATDT555-0000", "ATDT", "ATDT$(reboot)"]:
            self.assertEqual(self.command(dial), "NO CARRIER")
        self.spcd.log.wait_for("cannot call no..such:23: no such host")

    def test_a_stop_does_not_wait_for_a_name_server(self):
        self.modem(options={"env": shim_environment(self.folder, "resolver")})
        self.port.send(b"ATDTboard.invalid\r")
        self.spcd.log.wait_for("shim: looking up board.invalid")
        self.assertEqual(self.spcd.stop(), 0)

    def test_a_key_aborts_the_dial(self):
        self.modem()
        self.port.send(f"ATDT{self.full_host()}\r".encode())
        self.xl.run(SECOND)
        self.port.send(b" ")
        self.assertEqual((self.reply(), self.command("AT")), ("NO CARRIER", "OK"))

    def test_numeric_connect_with_the_configured_speed_and_delay(self):
        self.modem(r1_connect_speed=2400, r1_connect_delay=3)
        self.port.send(f"ATV0DT{self.host()[1]}\r".encode())
        since = self.xl.cycle
        self.port.wait_carrier()
        self.assertAlmostEqual((self.xl.cycle - since) / SECOND, 3, delta=0.01)
        self.assertEqual(self.port.receive(3), b"10\r")

    def test_only_pause_pluses_pause_escapes_and_the_pluses_go_out(self):
        server, target = self.host()
        self.modem()
        self.command(f"ATDT{target}")
        for data in (b"a+++", b"+++ in a file"):
            self.xl.run(2 * SECOND)
            self.port.send(data)
            self.xl.run(2 * SECOND)
            self.assertFalse(self.port.has_byte())
        self.escape()
        self.assertEqual(self.command("ATH"), "OK")
        self.assertEqual(receive_all(self.answer(server)), b"a++++++ in a file+++")

    def parting_host(self):
        server, target = self.host()
        self.modem()
        self.xl.write(self.port.control, BAUD_1200)
        self.port.send(f"ATDT{target}\r".encode())
        with self.answer(server) as host:
            host.sendall(b"x" * 865)
        self.assertEqual(self.reply(), "CONNECT 1200")

    def test_all_865_bytes_come_then_dcd_falls_then_no_carrier(self):
        self.parting_host()
        self.assertEqual(self.port.receive(865), b"x" * 865)
        self.assertTrue(self.port.carrier())
        self.assertEqual(self.port.receive(1), b"\r")
        self.assertFalse(self.port.carrier())
        self.assertEqual(self.port.receive(13), b"\nNO CARRIER\r\n")

    def test_dcd_falls_after_two_seconds_if_the_atari_stops_reading(self):
        self.parting_host()
        self.port.receive(100)
        since = self.xl.cycle
        self.port.wait_carrier(False)
        self.assertAlmostEqual((self.xl.cycle - since) / SECOND, 2, delta=0.9)

    def test_a_close_is_noticed_while_the_atari_is_idle(self):
        server, target = self.host()
        self.modem()
        self.command(f"ATDT{target}")
        self.xl.run(10 * SECOND)
        self.answer(server).close()
        self.assertEqual(self.reply(), "NO CARRIER")

    def test_dialling_can_be_limited_to_the_phonebook_or_forbidden(self):
        server, target = self.host()
        self.modem(r1_dial="phonebook", phonebook_1=target)
        self.assertEqual(self.command(f"ATDT{target}"), "NO CARRIER")
        self.assert_connects("ATDT1", server)
        self.modem(r1_dial="none", phonebook_1=target)
        self.assertEqual(self.command("ATDT1"), "NO CARRIER")
        self.spcd.log.wait_for('cannot dial "1": dial = none')

    def test_the_daemons_own_bus_is_never_a_target(self):
        self.modem()
        port = self.spcd.address("bus")[1]
        for host in ["127.0.0.1", "localhost", "127.1", "0.0.0.0", "[::ffff:127.0.0.1]"]:
            self.assertEqual(self.command(f"ATDT{host}:{port}"), "NO CARRIER")
            self.spcd.log.next("own bus")
        self.assertNotIn("bus: refused", self.spcd.log.text)

    def test_a_modem_that_only_dials_does_not_listen_and_can_call_the_other_port(self):
        spcd = self.daemon(r1_listen="", r1_init="E0", r2_type="modem", r2_init="E0Q1S0=1")
        self.assertNotIn("r1: listening", spcd.log.text)
        xl = attach(self, spcd)
        caller, called = Port(xl, 1), Port(xl, 2)
        caller.send(b"ATDT%d\r" % spcd.address("r2")[1])
        self.assertIn(b"NO CARRIER", caller.receive_until(b"R\r\n"))
        caller.send(b"ATDTlocalhost %d\r" % spcd.address("r2")[1])
        called.wait_carrier()
        caller.receive_until(b"CONNECT 19200\r\n")
        caller.send(AWKWARD)
        self.assertEqual(called.receive(len(AWKWARD)), AWKWARD)
