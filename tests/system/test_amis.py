"""AMIS, on each computer."""
from amis import MENU, NEEDS, AmisBoard
from computers import on_each_computer
from media import DosDisk, given


@on_each_computer(*NEEDS)
class Amis(AmisBoard):
    def address(self):
        return self.spcd.address("r1")

    def start_basic(self):
        self.boot(self.work_disk(), basic=given("SPC_ATARI_BASIC"))

    def test_three_calls_of_which_the_second_drops(self):
        self.start_basic()
        self.see("READY")
        self.type('RUN "D:AMIS"\n')
        self.see("Enter date")
        self.type("12/21/86\n12:00:00\n\n")
        self.see("TIME: 12")
        self.log_on_and_off(b"Ada", 1)
        second = self.call(b"Grace")
        second.answer(("State >", b"There\r"), ("<Y/N>", b"y"), (MENU, b"e"),
                      ("SUBJECT: ", b"Half"), ("Half", b""))
        second.drop()
        self.log_on_and_off(b"Alan", 3)


@on_each_computer(*NEEDS, in_altirra=False)
class TurboAmis(Amis):
    def start_basic(self):
        disk = DosDisk(self.work_disk())
        disk.rename("TURBO.COM", "AUTORUN.SYS")
        self.boot(disk.path, **({} if self.os_variable == "SPC_XL_OS" else {"card_slot": 0}))
