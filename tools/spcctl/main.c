/* spcctl's command line, and the commands that go to spcd. */
#include <getopt.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "host/default_sockets.h"
#include "host/log.h"
#include "tools/spcctl/request.h"
#include "tools/spcctl/xl_commands.h"

static const char USAGE[] =
    "Usage: spcctl [-s SOCKET] status [--json] | calls [--json]\n"
    "       spcctl [-s SOCKET] watch PORT | hangup PORT | eject | reload\n"
    "       spcctl [-s SOCKET] xl COMMAND\n"
    "Looks at and controls a running spcd, or with \"xl\" a running spcxl. PORT is r1 or r2.\n"
    "\n"
    "  status               the XL, the ports and the printer\n"
    "  calls                the last 200 calls\n"
    "  watch PORT           the port's traffic as it happens, in hex and text\n"
    "  hangup PORT          end the port's call\n"
    "  eject                end the print job now\n"
    "  reload               read the configuration again\n"
    "\n"
    "  xl console           watch the screen and type; F9 or Ctrl-C detaches\n"
    "  xl screen            print the screen's text\n"
    "  xl screenshot FILE   save the screen as a PNG picture\n"
    "  xl type TEXT         type it; braces hold other keys, as in 'RUN{return}'\n"
    "  xl key NAME          press a key, such as return, esc, start, break or joy1-fire\n"
    "  xl wait TEXT         wait up to 30 seconds for it to be on the screen\n"
    "  xl reset [--cold]    press RESET, or start the board afresh\n"
    "  xl disks             list the drives\n"
    "  xl mount N IMAGE     put an image in drive N\n"
    "  xl unmount N         take it out\n"
    "  xl backup FOLDER     copy all the disks, at a moment when none is being written\n"
    "\n"
    "  -s, --socket SOCKET  spcd's control.socket; by default ./spcd.sock if it is there,\n"
    "                       or else /run/spcd/spcd.sock. For xl, spcxl's: ./spcxl.sock, or else\n"
    "                       /run/spcd-board/spcxl.sock\n"
    "      --json           give the status or the calls as JSON\n"
    "  -h, --help           print this, and exit\n"
    "      --version        print the version, and exit\n";

enum {
    REQUEST_SIZE = 32,
    PATIENCE_SECONDS = 30,
};

static bool is_one_of(const char *word, const char *const *words) {
    while (*words != NULL && strcasecmp(word, *words) != 0) {
        words++;
    }
    return *words != NULL;
}

static bool make_request(char request[REQUEST_SIZE], char **words, int count, bool json) {
    const char *verb = count > 0 ? words[0] : "";
    bool takes_port = is_one_of(verb, (const char *[]){"watch", "hangup", NULL});
    bool has_json = is_one_of(verb, (const char *[]){"status", "calls", NULL});
    if (!takes_port && !has_json && !is_one_of(verb, (const char *[]){"eject", "reload", NULL})) {
        log_plain(
            "spcctl: say status, calls, watch, hangup, eject, reload or xl; the Atari's screen and "
            "disks are under xl");
        return false;
    }
    if (count != 1 + takes_port || (json && !has_json)) {
        log_plain("spcctl: %s takes %s", verb, takes_port ? "one port, r1 or r2" : "nothing more");
        return false;
    }
    if (takes_port &&
        !is_one_of(words[1], (const char *[]){"r1", "r2", "r1:", "r2:", "1", "2", NULL})) {
        log_plain("spcctl: there is no port \"%s\"; there are r1 and r2", words[1]);
        return false;
    }
    snprintf(request, REQUEST_SIZE, "%s%s\n", verb,
             takes_port ? (strchr(words[1], '1') ? " r1" : " r2")
             : json     ? " json"
                        : "");
    return true;
}

static int ask_spcd(const char *socket, char **words, int count, bool json) {
    char request[REQUEST_SIZE];
    if (socket == NULL) {
        socket = default_spcd_socket();
    }
    return make_request(request, words, count, json)
               ? request_and_show(&(server){"spcd", socket, PATIENCE_SECONDS}, request)
               : EXIT_USAGE;
}

int main(int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"socket", required_argument, NULL, 's'}, {"json", no_argument, NULL, 'j'},
        {"cold", no_argument, NULL, 'c'},         {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, 'v'},      {0},
    };
    const char *path = NULL;
    bool cold = false;
    bool json = false;
    bool usable = true;
    for (int option; usable && (option = getopt_long(argc, argv, "s:h", OPTIONS, NULL)) != -1;) {
        if (option == 'h' || option == 'v') {
            fputs(option == 'h' ? USAGE : "spcctl " SPC_VERSION "\n", stdout);
            return EXIT_SUCCESS;
        }
        path = option == 's' ? optarg : path;
        json |= option == 'j';
        cold |= option == 'c';
        usable = option != '?';
    }
    bool is_xls = optind < argc && strcasecmp(argv[optind], "xl") == 0;
    if (usable && (is_xls ? json : cold)) {
        log_plain("spcctl: %s",
                  is_xls ? "--json is for status and calls" : "--cold is for xl reset");
        usable = false;
    }
    int status = !usable  ? EXIT_USAGE
                 : is_xls ? xl_command_run(path, &argv[optind + 1], argc - optind - 1, cold)
                          : ask_spcd(path, &argv[optind], argc - optind, json);
    if (status == EXIT_USAGE) {
        log_plain("Try spcctl --help.");
    }
    return status;
}
