"""Callers' text, which a board sends on, changes nothing in the modem."""
import random

from bus import RESUME, SECOND, WARM_RESET, Port, attach
from harness import FREE_PORTS, SPCD, receive_all, receive_until, settings
from hayes import ModemTest

SET_UP = "ATE0&C1&D2S0=1"


class GuardTest(ModemTest):
    def board(self, **keys):
        self.victim, self.target = self.host()
        self.victim.setblocking(False)
        self.modem(r1_profile="r1.profile", r1_connect_delay=0, **keys)
        self.assertEqual(self.command(SET_UP + "&W"), "OK")

    def flush(self):
        self.xl.run(3 * SECOND)
        while self.port.has_byte():
            self.port.receive(1)
            self.xl.run(SECOND / 100)

    def take_call(self):
        caller = self.call()
        self.port.wait_carrier()
        self.flush()
        return caller

    def state(self):
        self.flush()
        self.port.send(b"AT&V\r")
        return (self.port.receive_until(b"OK\r\n"),
                {path.name: path.read_bytes() for path in self.folder.glob("r1.profile*")})

    def assert_nothing_was_dialled(self):
        self.assertRaises(BlockingIOError, self.victim.accept)


class Guard(GuardTest):
    def test_a_caller_cannot_make_an_echoing_board_hang_up_or_dial(self):
        self.board()
        caller = self.take_call()
        attack = f"ATH\rATDT{self.target}\r".encode()
        caller.sendall(b"+++")
        self.port.send(self.port.receive(3))
        self.xl.run(2 * SECOND)
        caller.sendall(attack)
        self.port.send(self.port.receive_until(b"OK\r\n"))
        self.port.send(self.port.receive(len(attack)))
        receive_until(caller, attack)
        self.assertTrue(self.port.carrier())
        self.assert_nothing_was_dialled()

    def test_a_refusal_is_logged_and_reset_lets_a_terminal_dial_again(self):
        self.board()
        self.take_call()
        self.hang_up()
        self.assertEqual(self.command(f"ATDT{self.target}"), "NO CARRIER")
        self.spcd.log.wait_for(f"r1: refused ATDT{self.target}, .*RESET")
        self.assert_nothing_was_dialled()
        self.xl.request(WARM_RESET)
        self.port = Port(self.xl)
        self.assertEqual(self.command(f"ATDT{self.target}"), "CONNECT 19200")

    def test_it_can_be_turned_off(self):
        self.board(r1_dial_guard="off")
        self.take_call()
        self.hang_up()
        self.assertEqual(self.command(f"ATDT{self.target}"), "CONNECT 19200")

    def test_it_outlasts_a_crash_of_the_daemon_under_a_running_atari(self):
        first = self.start(SPCD, *FREE_PORTS, *settings({"r1_profile": "r1.profile"}))
        self.port = Port(attach(self, first))
        self.port.send(SET_UP.encode() + b"\r")
        self.connect(first.address("r1"))
        self.port.wait_carrier()
        first.dispose()
        self.spcd = self.daemon(r1_profile="r1.profile")
        self.xl = attach(self, self.spcd)
        self.xl.operate(RESUME)
        self.port = Port(self.xl)
        self.assertEqual(self.command(f"ATDT{self.host()[1]}"), "NO CARRIER")

    def test_the_log_says_why_a_call_was_not_answered(self):
        self.modem(r1_ring_timeout=0.1)
        receive_all(self.call())
        self.spcd.log.next("was not answered: S0 is 0")
        self.flush()
        self.command("ATS0=1")
        self.port.dtr(False)
        receive_all(self.call())
        self.spcd.log.next("was not answered: DTR is low")
        self.port.dtr(True)
        self.flush()
        self.command("ATH1")
        receive_all(self.call())
        self.spcd.log.next("the modem is off hook")


class RandomNotes(GuardTest):
    def note(self, dice):
        commands = ["Z", "&F", "&W", "H", "H1", "A", "O", "E1", "Q1", "V0", "X0", "&C0", "&D0",
                    "&D3", "S0=0", "S2=71", "S3=33", "S12=0", "S30=1", "DL", "DT" + self.target]
        pieces = ["+++", "+", "GGG", "A/", "Mr Katz", "\r", "\r\n", "\x9b", "\b", " ", SET_UP]

        def piece():
            if dice.random() < 0.5:
                return dice.choice(pieces)
            line = "AT" + "".join(dice.choices(commands, k=dice.randint(1, 3)))
            return dice.choice([line, line.lower()]) + dice.choice(["\r", "\r\n", "\x9b"])
        return [piece().encode("latin-1") for _ in range(dice.randint(1, 12))]

    def replay(self, dice, pieces, caller):
        """With pauses, and with the board's own hang-up wherever a false carrier could cause it."""
        drop_at = dice.randrange(len(pieces))
        for number, piece in enumerate(pieces):
            if number == drop_at:
                caller.close()
            self.port.send(piece)
            self.xl.run(dice.choice([0, 0, 0.2, 1.1, 3, 600]) * SECOND)
            if dice.random() < 0.1:
                self.hang_up()

    def test_nothing_changes_nothing_is_dialled_and_each_next_call_is_answered(self):
        self.board()
        self.take_call()
        self.hang_up()
        before = self.state()
        notes = []
        for seed in range(200):
            dice = random.Random(seed)
            caller = self.take_call()
            notes.append(self.note(dice))
            caller.sendall(b"".join(notes[-1]))
            self.replay(dice, dice.choice(notes) + notes[-1], caller)
            self.port.send(b"\r")
            self.hang_up()
            self.assertEqual(self.state(), before, f"seed {seed}")
            self.assert_nothing_was_dialled()
