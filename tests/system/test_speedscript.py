"""SpeedScript 3.0, a word processor."""
from computers import on_each_computer
from media import given
from pages import text_of


@on_each_computer("SPC_SPEEDSCRIPT", "SPC_TURBO_BASIC", in_altirra=False)
class SpeedScript:
    def test_a_letter_ends_as_a_pdf(self):
        self.boot(self.dos_disk().path, given("SPC_SPEEDSCRIPT"))
        self.see("SpeedScript")
        self.type("Dear Ada,\nthe card works.\n\x10")
        self.see("Print (")
        self.type("P:\n")
        pdf = self.spcd.log.wait_for("printer: rendered (.*)$")[1]
        self.assertEqual(text_of(pdf).split(), "Dear Ada, the card works.".split())
