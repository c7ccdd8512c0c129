#include "daemon/config/keys.h"

#include "core/line/telnet.h"
#include "core/print/models.h"

#define CARD(member) offsetof(card_config, member)
#define BUS(member) offsetof(bus_config, member)
#define PORT(member) offsetof(port_config, member)
#define PRINTER(member) offsetof(printer_config, member)
#define SIO(member) offsetof(sio_config, member)

enum {
    DAY_SECONDS = 24 * 60 * 60,
    CALLER_TEXT_MAX = 400,
};

// clang-format off
static const config_key CARD_KEYS[] = {
    {"model", VALUE_CHOICE, CARD(model), {"spc"}, .choices = "spc, antic",
     .help = "Atari's card, or the one of Antic's articles, which has R1's port alone"},
    {"slot", VALUE_NUMBER, CARD(slot), {"1"}, .max = 7,
     .help = "Its device number on the parallel bus"},
    {"firmware", VALUE_FIRMWARE, CARD(firmware), {"extended"},
     .help = "`extended`, `compatible`, `strict`, or the path of a 2,048-byte image"},
    {"extra_rates", VALUE_CHOICE, CARD(extra_rates), {"fast"}, .choices = "fast, 850",
     .help = "`extended`: baud codes 1 and 3 are 57600 and 115200, or the 850's 45.45 and 56.875"},
    {"serial_printer", VALUE_CHOICE, CARD(serial_printer), {"none"}, .choices = "none, r1, r2",
     .help = "`extended`: the port that P2: prints to"},
    {"clock", VALUE_CHOICE, CARD(clock), {"ntsc"}, .choices = "ntsc, pal",
     .help = "The XL's clock, which baud rates are counted in"},
    {"baud", VALUE_NUMBER, CARD(baud), {"300"}, .min = 50, .max = 19200,
     .help = "Antic's card: the rate that it is wired for"},
    {"data_bits", VALUE_NUMBER, CARD(data_bits), {"8"}, .min = 5, .max = 8,
     .help = "Antic's card: the word size that it is wired for"},
};

static const config_key BUS_KEYS[] = {
    {"listen", VALUE_LISTEN, BUS(listen), {"127.0.0.1:6502"},
     .help = "Where the XL emulator connects"},
    {"allow", VALUE_NETWORKS, BUS(allow), {""},
     .help = "Networks besides loopback that may connect; needed to listen beyond loopback"},
};

#define COMMA_AND_WORD(constant, word, open) ", " word

static const config_key PORT_KEYS[] = {
    {"type", VALUE_CHOICE, PORT(type), {"modem", "server"},
     .choices = &PORT_TYPES(COMMA_AND_WORD)[sizeof ", " - 1],
     .help = "What the port is connected to"},
    {"listen", VALUE_LISTEN, PORT(listen), {"127.0.0.1:6400", "127.0.0.1:6401"},
     .help = "Where a `modem` or `server` takes calls; empty for a modem that only dials"},
    {"connect", VALUE_REMOTE, PORT(connect), {""},
     .help = "The `HOST:PORT` that a `client` calls"},
    {"protocol", VALUE_CHOICE, PORT(protocol), {"auto"}, .choices = "auto, telnet, raw, rfc2217",
     .help = "What is spoken on the connection"},
    {"pace", VALUE_CHOICE, PORT(pace), {"line"}, .choices = "line, max",
     .help = "The programmed baud rate, or as fast as the 6502 takes bytes"},
    {"charset", VALUE_CHOICE, PORT(charset), {"none"}, .choices = "none, utf8",
     .help = "What the Atari's ATASCII is turned into on a network call"},
    {"terminal", VALUE_TEXT, PORT(terminal), {"VT100"}, .min = 1, .max = TERMINAL_TYPE_MAX,
     .help = "The terminal type given to a telnet host that asks"},
    {"keepalive", VALUE_NUMBER, PORT(keepalive), {"120"}, .max = 7200,
     .help = "Seconds until a peer that has vanished, or takes no data, is dropped; 0 for never"},
    {"allow", VALUE_NETWORKS, PORT(allow), {""},
     .help = "If not empty, the only networks that may call"},
    {"deny", VALUE_NETWORKS, PORT(deny), {""},
     .help = "Networks that may not call, even if allowed"},
    {"proxy", VALUE_NETWORKS, PORT(proxy), {""},
     .help = "Networks of proxies, whose connections must start with a PROXY header that names the caller"},
    {"busy_text", VALUE_TEXT, PORT(busy_text), {"The line is busy. Please call again."},
     .max = CALLER_TEXT_MAX, .help = "What a second caller is told"},
    {"on_call", VALUE_COMMAND, PORT(on_call), {""},
     .help = "A command, run without a shell when a call begins and when it ends"},
    {"transcripts", VALUE_PATH, PORT(transcripts), {""},
     .help = "A folder that gets a text file of each call; empty for none"},
    {"transcript_kb", VALUE_NUMBER, PORT(transcript_kb), {"256"}, .min = 1, .max = 1024 * 1024,
     .help = "Kilobytes at which a call's transcript stops"},

    {"no_answer_text", VALUE_TEXT, PORT(no_answer_text), {"No answer. Please call again later."},
     .max = CALLER_TEXT_MAX, .help = "Modem: what a caller is told after `ring_timeout`"},
    {"off_text", VALUE_TEXT, PORT(off_text), {"The Atari is off. Please call later."},
     .max = CALLER_TEXT_MAX, .help = "Modem: what a caller is told while no XL is attached"},
    {"key_text", VALUE_TEXT, PORT(key_text), {""}, .max = CALLER_TEXT_MAX,
     .help = "Modem: if not empty, a caller is shown this and must press a key before it rings"},
    {"ring_timeout", VALUE_SECONDS, PORT(ring_timeout_ms), {"90"}, .max = DAY_SECONDS,
     .help = "Modem: seconds that a caller waits for an answer; 0 for ever"},
    {"quiet", VALUE_SECONDS, PORT(quiet_ms), {"2"}, .max = 600,
     .help = "Modem: seconds of XL time after a call before the next one rings"},
    {"rate_limit", VALUE_NUMBER, PORT(rate_limit), {"6"}, .max = 1000,
     .help = "Modem: calls a minute from one address; 0 for any number"},
    {"idle", VALUE_SECONDS, PORT(idle_ms), {"600"}, .max = DAY_SECONDS,
     .help = "Modem: seconds until a silent caller is hung up on; 0 for never"},
    {"time_limit", VALUE_SECONDS, PORT(time_limit_ms), {"0"}, .max = DAY_SECONDS,
     .help = "Modem: seconds until any caller is hung up on; 0 for never"},
    {"dial", VALUE_CHOICE, PORT(dial), {"any"}, .choices = "any, phonebook, none",
     .help = "Modem: what it may dial"},
    {"dial_guard", VALUE_SWITCH, PORT(dial_guard), {"yes"},
     .help = "Modem: from an answered call until RESET, no command dials or changes a setting"},
    {"connect_speed", VALUE_NUMBER, PORT(connect_speed), {"0"}, .max = 115200,
     .help = "Modem: the speed that CONNECT reports; 0 for the port's own"},
    {"connect_delay", VALUE_SECONDS, PORT(connect_delay_ms), {"1.75"}, .max = 60,
     .help = "Modem: seconds of XL time before CONNECT"},
    {"init", VALUE_MODEM_SETTINGS, PORT(init), {""},
     .help = "Modem: settings that follow every reset, as in `S0=1 E0`"},
    {"profile", VALUE_PATH, PORT(profile), {"r1.profile", "r2.profile"},
     .help = "Modem: the file that `AT&W` saves in; empty to keep it only until spcd stops"},
    {"directory", VALUE_PATH, PORT(directory), {""},
     .help = "Modem: a SyncTERM `syncterm.lst`, whose boards join the phonebook"},

    {"device", VALUE_PATH, PORT(device), {""},
     .help = "The device of a `serial` port"},
    {"link", VALUE_PATH, PORT(link), {""},
     .help = "The symbolic link that a `pty` port makes to its terminal"},
    {"force_on", VALUE_FLAGS, PORT(force_on), {""}, .choices = "dcd, dsr, ri, dtr, rts",
     .help = "Lines held on, for a `serial` port or RFC 2217; a list"},
};

static const config_key PRINTER_KEYS[] = {
    {"spool", VALUE_PATH, PRINTER(spool), {"spool"},
     .help = "The folder for print jobs; empty for no printer"},
    {"idle", VALUE_SECONDS, PRINTER(idle_ms), {"10"}, .max = DAY_SECONDS,
     .help = "Seconds of silence that end a job; 0 for never"},
    {"picture_idle", VALUE_SECONDS, PRINTER(picture_idle_ms), {"180"}, .max = DAY_SECONDS,
     .help = "The same, for a job that has stopped in the middle of a picture"},
    {"pdf", VALUE_SWITCH, PRINTER(pdf), {"yes"},
     .help = "Whether each job gets a PDF beside it"},
    {"on_job", VALUE_COMMAND, PRINTER(on_job), {""},
     .help = "A command, run without a shell, with the finished file as its last argument"},
    {"timeout", VALUE_SECONDS, PRINTER(timeout_ms), {"600"}, .max = DAY_SECONDS,
     .help = "Seconds until `spcprint` or `on_job` is killed; 0 for never"},
    {"paper", VALUE_CHOICE, PRINTER(paper), {"letter"}, .choices = "letter, a4, legal, continuous",
     .help = "The PDF's paper"},
    {"top", VALUE_SIGNED, PRINTER(top), {"0"}, .max = 100,
     .help = "Millimetres from the paper's edge to the top of form; below 0 it moves up"},
    {"skip_perforation", VALUE_SWITCH, PRINTER(skip_perforation), {"no"},
     .help = "Whether an inch is left blank between pages"},
    {"line_feed", VALUE_CHOICE, PRINTER(line_feed), {"auto"}, .choices = "auto, on, off",
     .help = "Whether CR also feeds a line"},
    {"charset", VALUE_CHOICE, PRINTER(charset), {"auto"}, .choices = "auto, epson, atascii",
     .help = "How a job is read; `auto` is ATASCII for a BASIC listing"},
    {"model", VALUE_CHOICE, PRINTER(model), {"fx-80"}, .choices = PRINTER_MODEL_NAMES,
     .help = "The printer that the Atari's program was set up for"},
    {"look", VALUE_CHOICE, PRINTER(look), {"dots"}, .choices = "dots, type",
     .help = "Text as the printer's dots, or in an outline font"},
};

static const config_key SIO_KEYS[] = {
    {"netsio", VALUE_REMOTE, SIO(netsio), {""},
     .help = "The `HOST:PORT` of an emulator's NetSIO; atari800's is `127.0.0.1:9997`"},
    {"device", VALUE_PATH, SIO(device), {""},
     .help = "The device of an SIO2PC adapter"},
    {"command_line", VALUE_CHOICE, SIO(command_line), {"ri"}, .choices = "ri, dsr, cts, none",
     .help = "Where that adapter has the Atari's command line"},
    {"clock", VALUE_SWITCH, SIO(clock), {"yes"},
     .help = "Give the host's time as APETime; say no if another device on the bus does"},
    {"d1", VALUE_PATH, SIO(disks[0]), {""}, .help = "The ATR or XFD image in D1:"},
    {"d2", VALUE_PATH, SIO(disks[1]), {""}, .help = "The ATR or XFD image in D2:"},
    {"d3", VALUE_PATH, SIO(disks[2]), {""}, .help = "The ATR or XFD image in D3:"},
    {"d4", VALUE_PATH, SIO(disks[3]), {""}, .help = "The ATR or XFD image in D4:"},
    {"d5", VALUE_PATH, SIO(disks[4]), {""}, .help = "The ATR or XFD image in D5:"},
    {"d6", VALUE_PATH, SIO(disks[5]), {""}, .help = "The ATR or XFD image in D6:"},
    {"d7", VALUE_PATH, SIO(disks[6]), {""}, .help = "The ATR or XFD image in D7:"},
    {"d8", VALUE_PATH, SIO(disks[7]), {""}, .help = "The ATR or XFD image in D8:"},
};

static const config_key CONTROL_KEYS[] = {
    {"socket", VALUE_PATH, offsetof(control_config, socket), {"spcd.sock"},
     .help = "The socket for `spcctl` and `spcweb`; empty for none"},
    {"door_group", VALUE_TEXT, offsetof(control_config, door_group), {""}, .max = 32,
     .help = "The group that may bring calls from browsers; empty for spcd's own"},
};
// clang-format on

_Static_assert(COUNT_OF(PORT_KEYS) <= CONFIG_KEYS_MAX, "the largest section must fit");

const config_section CONFIG_SECTIONS[] = {
    {"card", offsetof(spcd_config, card), CARD_KEYS, COUNT_OF(CARD_KEYS), false},
    {"bus", offsetof(spcd_config, bus), BUS_KEYS, COUNT_OF(BUS_KEYS), false},
    {"r1", offsetof(spcd_config, ports[0]), PORT_KEYS, COUNT_OF(PORT_KEYS), false},
    {"r2", offsetof(spcd_config, ports[1]), PORT_KEYS, COUNT_OF(PORT_KEYS), true},
    {"printer", offsetof(spcd_config, printer), PRINTER_KEYS, COUNT_OF(PRINTER_KEYS), false},
    {"sio", offsetof(spcd_config, sio), SIO_KEYS, COUNT_OF(SIO_KEYS), false},
    {"control", offsetof(spcd_config, control), CONTROL_KEYS, COUNT_OF(CONTROL_KEYS), false},
};

const size_t CONFIG_SECTION_COUNT = COUNT_OF(CONFIG_SECTIONS);

_Static_assert(COUNT_OF(CONFIG_SECTIONS) <= CONFIG_SECTIONS_MAX, "every section must fit");

const char *config_key_default(const config_section *section, const config_key *key) {
    return section->second && key->defaults[1] ? key->defaults[1] : key->defaults[0];
}

static void print_key(FILE *out, const config_section *section, const config_key *key) {
    fprintf(out, "| `%s.%s` | ", section->keys == PORT_KEYS ? "rN" : section->name, key->name);
    if (*key->defaults[0] != '\0') {
        fprintf(out, "`%s`", key->defaults[0]);
    }
    if (key->defaults[1] != NULL) {
        fprintf(out, ", R2 `%s`", key->defaults[1]);
    }
    fprintf(out, " | %s", key->help);
    if (key->choices != NULL) {
        fprintf(out, " (%s)", key->choices);
    } else if (key->kind == VALUE_NUMBER || key->kind == VALUE_SECONDS) {
        fprintf(out, " (%u to %u)", key->min, key->max);
    } else if (key->kind == VALUE_TEXT) {
        fprintf(out, " (up to %u bytes)", key->max);
    }
    fputs(" |\n", out);
}

void config_print_keys(FILE *out) {
    fputs("| Key | Default | Meaning |\n|---|---|---|\n", out);
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        const config_section *section = &CONFIG_SECTIONS[s];
        for (size_t k = 0; k < section->key_count && !section->second; k++) {
            print_key(out, section, &section->keys[k]);
        }
    }
    fprintf(
        out,
        "| `phonebook.NUMBER` |  | What the modem calls for NUMBER: `HOST[:PORT]`, after "
        "`telnet://`, `raw://`, `rfc2217://` or `ssh://[USER@]` to fix the protocol, and before "
        "`term=TYPE` or `size=80x24` (up to %d entries) |\n",
        PHONEBOOK_MAX);
}
