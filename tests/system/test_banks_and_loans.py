"""The banked card and the loans on the bus, from a client that knows only the protocol's page."""
import collections
import struct

from bus import (ASKED, BANK, BORROW, GIVE_BACK, INFO, POSTED, RDRF, RECEIVED, SENT, SYNC, TDRE,
                 Port, attach)
from harness import BUILD, SystemTest, receive

IRQ, DCD_OFF = 0x80, 0x20
POLL, CONCURRENT = 0xD1B2, 0xD1AA
Loan = collections.namedtuple("Loan", "is_lent status rx_data tx_data command mask room count "
                                      "cycles rx_wait tx_wait data")


class Banks(SystemTest):
    def banked(self, **keys):
        self.spcd = self.daemon(r1_type="loopback", **keys)
        xl = attach(self, self.spcd)
        for bank in range(4):
            xl.operate(BANK, bank)
        return xl

    def test_the_hello_gives_compatible_and_the_banks_come_only_when_asked_for(self):
        xl = self.banked()
        self.assertTrue(xl.request(ASKED, INFO << 16) & 1 << 19)
        self.assertEqual(xl.rom, (BUILD / "roms" / "firmware_compatible.rom").read_bytes())
        self.assertEqual(b"".join(xl.segments[1, 2048 * bank] for bank in range(4)),
                         (BUILD / "roms" / "firmware_extended.rom").read_bytes())
        Port(xl)
        xl.connection.close()
        self.spcd.log.next("left")
        self.assertNotIn("compatible", self.spcd.log.text)
        xl = attach(self, self.spcd)
        Port(xl)
        self.spcd.log.next("so it runs compatible")

    def test_the_keys_are_jumpers_in_every_bank(self):
        xl = self.banked(card_extra_rates=850, card_serial_printer="r2")
        self.assertEqual([xl.segments[1, 2048 * bank][4] for bank in range(4)], [6] * 4)

    def test_a_poll_holds_the_next_interrupt_back_for_800_cycles(self):
        xl = self.banked()
        port = Port(xl)
        xl.write(port.command, 0x09)
        xl.read(port.status)
        xl.write(port.data, 65)
        xl.run(832)
        xl.read(POLL)
        xl.run(100)
        self.assertEqual((xl.irq, xl.delay), (False, 700))
        xl.run(700)
        self.assertTrue(xl.irq)


class Loans(SystemTest):
    def setUp(self):
        super().setUp()
        self.spcd = self.daemon(r1_type="server", r1_protocol="raw")
        self.xl = attach(self, self.spcd)
        self.post(BORROW)
        self.port = Port(self.xl)
        self.caller = self.connect(self.spcd.address("r1"))
        self.xl.until(self.port.status, DCD_OFF, 0)
        self.assertFalse(self.loan().is_lent)
        self.xl.read(CONCURRENT)
        self.xl.write(self.port.command, 0x09)

    def post(self, op, value=0):
        self.xl.post(POSTED, op << 16, value)

    def loan(self):
        frame = self.xl.segments[2, 0]
        return Loan(*struct.unpack("<6B2x2H3I", frame[:24]), frame[24:])

    def renew(self, status=None):
        loan = self.loan()
        self.post(GIVE_BACK, (loan.status if status is None else status) | loan.command << 16)
        self.xl.operate(SYNC)
        return self.loan()

    def test_data_moves_by_posts_alone_and_what_was_not_taken_is_listed_again(self):
        self.caller.sendall(b"abcdef")
        while self.renew().data != b"bcdef":
            self.xl.wait()
        loan = self.loan()
        self.assertEqual((loan.status & (IRQ | RDRF), loan.rx_data, loan.cycles),
                         (IRQ | RDRF, ord("a"), 932))
        self.assertFalse(self.xl.irq)
        for byte in b"bc":
            self.post(RECEIVED, byte)
            self.post(SENT, byte)
        self.assertEqual(receive(self.caller, 2), b"bc")
        loan = self.renew(RDRF | TDRE)
        self.assertEqual((loan.rx_data, loan.data, loan.rx_wait), (ord("c"), b"def", 932))

    def test_a_lost_carrier_ends_the_loan_with_its_interrupt(self):
        self.assertTrue(self.loan().is_lent)
        self.caller.close()
        while self.renew().is_lent:
            self.xl.wait()
        self.assertTrue(self.xl.irq)
        self.assertEqual(self.xl.read(self.port.status) & (IRQ | DCD_OFF), IRQ | DCD_OFF)
