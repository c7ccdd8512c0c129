"""AtariBBS at 9600 baud, from a disk that starts it. It never looks at DCD."""
from computers import on_each_computer
from media import given

FIELD = r"\[_+\](\x1b\[D){%d}"
GREETING = "Press <ENTER> or <RETURN>: "
MENU = r">> \[_\](\x1b\[D){2}"
RECOVERY_SECONDS = 90


@on_each_computer("SPC_ATARIBBS")
class AtariBbs:
    def call(self, name):
        caller = self.telnet(self.spcd.address("r1"))
        caller.screen.wait_for(GREETING, patience=RECOVERY_SECONDS)
        self.assertRegex(caller.screen.text, r"Escape character[^\n]*\n" + GREETING)
        caller.answer((GREETING, b"\r"), (FIELD % 33, name + b"\r"))
        return caller

    def test_three_calls_of_which_the_second_drops(self):
        self.boot(self.copy_of(given("SPC_ATARIBBS")))
        self.see("Waiting for call")
        first = self.call(b"ada")
        first.answer(*[(FIELD % 37, text) for text in (b"here\r", b"a@b\r", b"pw\r", b"pw\r")],
                     (MENU, b"g"))
        first.screen.next("Thanks for calling")
        first.wait_for_hang_up()

        second = self.call(b"grace")
        second.answer((FIELD % 37, b"there\r"), ("email address", b""))
        second.drop()

        third = self.call(b"ada")
        third.answer(("Password:", b""), (FIELD % 37, b"pw\r"), ("last logged in", b""),
                     (MENU, b"g"))
        third.wait_for_hang_up()
