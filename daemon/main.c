/* spcd's command line. */
#include <getopt.h>
#include <stdlib.h>

#include "daemon/bus/altirra_device.h"
#include "daemon/config/keys.h"
#include "daemon/config/load.h"
#include "daemon/service/self_test.h"
#include "daemon/service/service.h"
#include "host/log.h"
#include "host/memory.h"

static const char USAGE[] =
    "Usage: spcd [-c FILE] [--set SECTION.KEY=VALUE]...\n"
    "            [--check | --self-test | --altirra-device]\n"
    "Hosts Atari's Serial/Parallel Card for an XL emulator.\n"
    "\n"
    "  -c, --config FILE  read the configuration from FILE, not the defaults alone\n"
    "      --set S.K=V    set one key, over what FILE says\n"
    "      --check        print the configuration in effect, and exit\n"
    "      --self-test    run the firmware on the daemon's own 6502, and exit\n"
    "      --altirra-device  print the .atdevice file that plugs this card into Altirra\n"
    "      --keys         list the configuration keys, and exit\n"
    "  -h, --help         print this, and exit\n"
    "      --version      print the version, and exit\n";

typedef enum action {
    ACTION_SERVE,
    ACTION_CHECK,
    ACTION_SELF_TEST,
    ACTION_ALTIRRA_DEVICE,
    ACTION_KEYS,
    ACTION_HELP,
    ACTION_VERSION,
} action;

enum {
    OPTION_SET = 's'
};

typedef struct arguments {
    action action;
    const char *path;
    const char **assignments;
    size_t assignment_count;
} arguments;

static bool parse_arguments(arguments *result, int argc, char **argv) {
    static const struct option OPTIONS[] = {
        {"config", required_argument, NULL, 'c'},
        {"set", required_argument, NULL, OPTION_SET},
        {"check", no_argument, NULL, ACTION_CHECK},
        {"self-test", no_argument, NULL, ACTION_SELF_TEST},
        {"altirra-device", no_argument, NULL, ACTION_ALTIRRA_DEVICE},
        {"keys", no_argument, NULL, ACTION_KEYS},
        {"help", no_argument, NULL, 'h'},
        {"version", no_argument, NULL, ACTION_VERSION},
        {0},
    };
    for (int option; (option = getopt_long(argc, argv, "c:h", OPTIONS, NULL)) != -1;) {
        if (option == '?') {
            return false;
        }
        if (option == OPTION_SET) {
            result->assignments[result->assignment_count++] = optarg;
        } else if (option == 'c' && result->path == NULL) {
            result->path = optarg;
        } else if (option != 'c' && result->action == ACTION_SERVE) {
            result->action = option == 'h' ? ACTION_HELP : (action)option;
        } else {
            log_plain("spcd: give only one %s", option == 'c' ? "-c" : "thing to do");
            return false;
        }
    }
    if (optind < argc) {
        log_plain("spcd: unexpected \"%s\"; a configuration file goes after -c", argv[optind]);
    }
    return optind == argc;
}

static int act_on_configuration(const arguments *given) {
    spcd_config *settings = config_load(given->path, given->assignments, given->assignment_count);
    if (settings == NULL) {
        return EXIT_USAGE;
    }
    bool done = true;
    if (given->action == ACTION_CHECK) {
        config_print(settings, stdout);
    } else if (given->action == ACTION_ALTIRRA_DEVICE) {
        done = altirra_device_write(settings, stdout);
    } else {
        done = given->action == ACTION_SELF_TEST
                   ? self_test_run(settings)
                   : service_run(settings, &(config_source){given->path, given->assignments,
                                                            given->assignment_count});
    }
    config_free(settings);
    return done ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv) {
    arguments given = {.assignments = must_allocate((size_t)argc * sizeof(char *))};
    int status = EXIT_SUCCESS;
    if (!parse_arguments(&given, argc, argv)) {
        log_plain("Try spcd --help.");
        status = EXIT_USAGE;
    } else if (given.action == ACTION_HELP) {
        fputs(USAGE, stdout);
    } else if (given.action == ACTION_VERSION) {
        puts("spcd " SPC_VERSION);
    } else if (given.action == ACTION_KEYS) {
        config_print_keys(stdout);
    } else {
        status = act_on_configuration(&given);
    }
    free(given.assignments);
    return status;
}
