#include "tools/spcdial/session.h"

#include <ctype.h>
#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "core/modem/at_command.h"
#include "core/text/atascii.h"
#include "host/memory.h"
#include "host/raw_terminal.h"
#include "tools/spcdial/screen.h"

#define LAST_WORDS "NO CARRIER"

enum {
    LEAVE_KEY = 0x1D, /* Ctrl-], as in telnet */
    INTERRUPT_KEY = 0x03,
    READ_SIZE = 256,
    SILENCE_MS = 1000, /* after the call's end, if the modem does not say NO CARRIER */
    GOES_ON = -1,
    PC_ROWS = 25,
};

typedef enum stage {
    STAGE_ASKING, /* for the port's terminal type */
    STAGE_SETTING,
    STAGE_DIALLING,
    STAGE_TALKING,
} stage;

typedef struct session {
    dial_atari *atari;
    const char *number;
    dial_screen screen;
    stage stage;
    int status;
    bool is_typed, keys_have_ended, has_usual_type;
    byte_queue to_modem, typed_ahead;
    size_t length;
    char line[AT_LINE_MAX];
    char tail[sizeof LAST_WORDS]; /* the last letters that came */
} session;

static void command(session *self, char *text) {
    queue_write(&self->to_modem, text, strlen(text));
    queue_push(&self->to_modem, self->screen.is_atascii ? ATASCII_EOL : '\r');
    free(text);
}

static void set_up(session *self) {
    unsigned rows = (unsigned)size_min(raw_terminal_size().rows, PC_ROWS);
    bool is_atascii = self->screen.is_atascii;
    command(self, must_format("AT$TTS=%ux%u;%s%s", is_atascii ? 40 : 80, is_atascii ? 24 : rows,
                              self->has_usual_type && !is_atascii ? "+TERM=ANSI;" : "",
                              self->number == NULL ? "E1" : ""));
}

static void start_talking(session *self) {
    self->stage = STAGE_TALKING;
    while (self->typed_ahead.count > 0) {
        queue_push(&self->to_modem, queue_pop(&self->typed_ahead));
    }
}

static void begin(session *self) {
    const char *leave = self->is_typed ? " (Ctrl-] leaves)" : "";
    char *text = self->number != NULL ? must_format("Dialling %s%s", self->number, leave)
                                      : must_format("This is the modem; type ATHELP%s", leave);
    screen_say(&self->screen, text);
    free(text);
    self->stage = STAGE_DIALLING;
    if (self->number != NULL) {
        command(self, must_format("ATDT%s", self->number));
    } else {
        start_talking(self);
    }
}

static void take_result(session *self, const char *line) {
    bool is_ok = strcmp(line, "OK") == 0;
    bool has_failed = strcmp(line, "BUSY") == 0 || strcmp(line, "NO ANSWER") == 0 ||
                      strcmp(line, LAST_WORDS) == 0 || strcmp(line, "ERROR") == 0;
    self->has_usual_type |= strcmp(line, "VT100") == 0;
    if (self->stage == STAGE_DIALLING || has_failed) {
        screen_say(&self->screen, line);
    }
    if (has_failed) {
        self->status = EXIT_FAILURE;
    } else if (is_ok && self->stage == STAGE_ASKING) {
        self->stage = STAGE_SETTING;
        set_up(self);
    } else if (is_ok) {
        begin(self);
    } else if (strncmp(line, "CONNECT", strlen("CONNECT")) == 0) {
        start_talking(self);
    }
}

static void take_byte(session *self, uint8_t byte) {
    if (self->stage == STAGE_TALKING) {
        screen_show(&self->screen, byte);
        if (byte != '\r') {
            memmove(self->tail, &self->tail[1], sizeof self->tail - 1);
            self->tail[sizeof self->tail - 1] = (char)(byte == ATASCII_EOL ? '\n' : byte);
        }
    } else if (byte == '\n' || byte == ATASCII_EOL) {
        self->line[self->length] = '\0';
        self->length = 0;
        if (*self->line != '\0') {
            take_result(self, self->line);
        }
    } else if (isprint(byte) && self->length < sizeof self->line - 1) {
        self->line[self->length++] = (char)byte;
    }
}

static void read_modem(session *self) {
    uint8_t bytes[READ_SIZE];
    ssize_t count = read(self->atari->screen, bytes, sizeof bytes);
    self->status = count == 0 ? EXIT_FAILURE : self->status;
    for (ssize_t i = 0; i < count; i++) {
        take_byte(self, bytes[i]);
    }
    self->status = fflush(stdout) != 0 ? EXIT_FAILURE : self->status;
}

static byte_queue *key_queue(session *self) {
    return self->stage == STAGE_TALKING ? &self->to_modem : &self->typed_ahead;
}

static void read_keys(session *self) {
    uint8_t keys[READ_SIZE];
    ssize_t count = read(STDIN_FILENO, keys, sizeof keys);
    self->keys_have_ended = count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR);
    if (count <= 0) {
        return;
    }
    bool gives_up = self->stage != STAGE_TALKING && memchr(keys, INTERRUPT_KEY, (size_t)count);
    if (self->is_typed && (gives_up || memchr(keys, LEAVE_KEY, (size_t)count) != NULL)) {
        self->status = EXIT_SUCCESS;
    } else {
        screen_take_keys(&self->screen, keys, (size_t)count, key_queue(self));
    }
}

static void write_keys(session *self) {
    const uint8_t *bytes = NULL;
    size_t count = queue_span(&self->to_modem, &bytes);
    ssize_t written = write(self->atari->keys, bytes, count);
    queue_drop(&self->to_modem, written > 0 ? (size_t)written : 0);
}

static void show_complaint(session *self) {
    char *complaint = self->atari->complaint;
    if (*complaint != '\0') {
        fprintf(stderr, "spcdial: %s%s", complaint, self->status == GOES_ON ? "\r\n" : "\n");
    }
    *complaint = '\0';
}

/* The board can say NO CARRIER too, so it takes spcd's word as well. */
static void work(session *self, int signals) {
    dial_atari *atari = self->atari;
    bool takes_keys = !self->keys_have_ended && queue_room(key_queue(self)) >= 2UL * READ_SIZE;
    bool is_over = self->number != NULL && atari->call_has_ended && self->stage == STAGE_TALKING;
    bool is_said = memcmp(self->tail, LAST_WORDS "\n", sizeof self->tail) == 0;
    struct pollfd watches[] = {
        {.fd = signals, .events = POLLIN},
        {.fd = atari->log, .events = POLLIN},
        {.fd = atari->screen, .events = POLLIN},
        {.fd = takes_keys ? STDIN_FILENO : -1, .events = POLLIN},
        {.fd = self->to_modem.count > 0 ? atari->keys : -1, .events = POLLOUT},
    };
    int ready = poll(watches, COUNT_OF(watches), !is_over ? -1 : is_said ? 0 : SILENCE_MS);
    if (ready == 0 || watches[0].revents != 0) {
        self->status = EXIT_SUCCESS;
        return;
    }
    if (watches[1].revents != 0 && !atari_read_log(atari)) {
        self->status = EXIT_FAILURE;
    }
    void (*const handlers[])(session *) = {NULL, NULL, read_modem, read_keys, write_keys};
    for (size_t i = 2; i < COUNT_OF(watches); i++) {
        if (watches[i].revents != 0) {
            handlers[i](self);
        }
    }
    if (self->stage == STAGE_TALKING && self->status == GOES_ON) {
        show_complaint(self);
    }
}

int session_run(dial_atari *atari, const char *number, bool is_atascii, int signals) {
    session self = {.atari = atari, .number = number, .status = GOES_ON};
    struct termios saved;
    self.is_typed = tcgetattr(STDIN_FILENO, &saved) == 0;
    if (self.is_typed) {
        struct termios raw = saved;
        cfmakeraw(&raw);
        raw.c_oflag = isatty(STDOUT_FILENO) ? raw.c_oflag : saved.c_oflag;
        tcsetattr(STDIN_FILENO, TCSANOW, &raw);
    }
    screen_open(&self.screen, is_atascii);
    command(&self, must_format("ATE0Q0V1X4S3=13S4=10&C1+TERM?"));
    while (self.status == GOES_ON) {
        work(&self, signals);
    }
    screen_close(&self.screen);
    if (self.is_typed) {
        tcsetattr(STDIN_FILENO, TCSAFLUSH, &saved);
    }
    atari_read_log(atari);
    if (self.status != EXIT_SUCCESS && *atari->complaint == '\0') {
        snprintf(atari->complaint, sizeof atari->complaint, "the call failed");
    }
    show_complaint(&self);
    return self.status;
}
