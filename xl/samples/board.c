/* A small bulletin board: callers read the notes, and leave one that the sysop gets on paper. */
#include <stdio.h>
#include <stdlib.h>

#include "xl/samples/caller.h"
#include "xl/samples/notes.h"
#include "xl/samples/rs232.h"

static unsigned note_count;
static note draft;
static char text[60];

static void greet(unsigned caller_number) {
    caller_write_line("");
    caller_write_line("Welcome to the 1090 Board,");
    caller_write_line("on an Atari XL's Serial/Parallel Card.");
    sprintf(text, "You are caller %u. Notes so far: %u.", caller_number, note_count);
    caller_write_line(text);
}

static bool show_line(const char *line) {
    caller_write_line(line);
    return caller_check_carrier();
}

static void read_notes(void) {
    if (note_count == 0) {
        caller_write_line("No notes yet. Leave the first!");
    }
    notes_read(show_line);
}

/* A caller who drops the line in mid-note leaves the lines that they finished. */
static void compose(void) {
    char *line;
    caller_write("Your name: ");
    do {
        caller_read_line(draft.name, sizeof draft.name);
    } while (caller_is_there() && draft.name[0] == '\0');
    caller_write_line("");
    sprintf(text, "Up to %u lines; an empty one ends it.", NOTE_LINES);
    caller_write_line(text);
    for (draft.line_count = 0; draft.line_count < NOTE_LINES; ++draft.line_count) {
        line = draft.lines[draft.line_count];
        caller_write("> ");
        caller_read_line(line, NOTE_WIDTH + 1);
        caller_write_line("");
        if (!caller_is_there() || line[0] == '\0') {
            break;
        }
    }
}

static void leave_note(void) {
    bool saved, printed;
    if (note_count >= NOTES_MAX) {
        caller_write_line("Sorry, the board is full.");
        return;
    }
    compose();
    if (draft.line_count == 0) {
        caller_write_line("Nothing was left.");
        return;
    }
    saved = note_save(&draft, note_count + 1);
    printed = note_print(&draft, note_count + 1);
    note_count += saved;
    sprintf(text, "Your note is %ssaved and %sprinted.", saved ? "" : "not ",
            printed ? "" : "not ");
    caller_write_line(text);
}

static void serve_caller(void) {
    char choice[2] = "";
    while (caller_is_there() && choice[0] != 'G') {
        caller_write_line("");
        caller_write("(R)ead, (L)eave a note, (G)oodbye? ");
        choice[0] = caller_read_choice();
        caller_write_line(choice);
        if (choice[0] == 'R') {
            read_notes();
        } else if (choice[0] == 'L') {
            leave_note();
        }
    }
    caller_write_line("Goodbye, and call again!");
}

int main(void) {
    unsigned callers = 0;
    unsigned char status = rs232_open(RS232_19200_BAUD);
    if (status != RS232_OK) {
        printf("Cannot open R1: (error %u).\n", status);
        return EXIT_FAILURE;
    }
    note_count = notes_count();
    for (;;) {
        printf("Waiting for a call. Notes: %u.\n", note_count);
        caller_wait_for_next();
        printf("Caller %u is on.\n", ++callers);
        greet(callers);
        serve_caller();
        rs232_hang_up();
    }
}
