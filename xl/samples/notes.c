#include "xl/samples/notes.h"

#include <stdio.h>
#include <string.h>

#define NOTES_FILE "D:NOTES.TXT"

static unsigned count;

void notes_read(bool (*show)(const char *line)) {
    static char line[NOTE_WIDTH + 5];
    FILE *file = fopen(NOTES_FILE, "r");
    if (file == NULL) {
        return;
    }
    while (fgets(line, sizeof line, file) != NULL) {
        line[strcspn(line, "\n")] = '\0';
        if (!show(line)) {
            break;
        }
    }
    fclose(file);
}

/* A note's text is indented, so no caller can write a line that passes for a heading. */
static bool count_heading(const char *line) {
    count += line[0] == 'N';
    return true;
}

unsigned notes_count(void) {
    count = 0;
    notes_read(count_heading);
    return count;
}

static bool write_note(FILE *file, const note *text, unsigned number) {
    unsigned char i;
    bool written;
    if (file == NULL) {
        return false;
    }
    written = fprintf(file, "Note %u from %s\n", number, text->name) > 0;
    for (i = 0; written && i < text->line_count; ++i) {
        written = fprintf(file, "  %s\n", text->lines[i]) > 0;
    }
    written = written && fputc('\n', file) != EOF && !ferror(file);
    return fclose(file) == 0 && written;
}

/* DOS 2 appends only to a file that exists. */
bool note_save(const note *text, unsigned number) {
    FILE *file = fopen(NOTES_FILE, "a");
    return write_note(file != NULL || number > 1 ? file : fopen(NOTES_FILE, "w"), text, number);
}

/* The card's strict firmware answers only as P2:. */
bool note_print(const note *text, unsigned number) {
    FILE *printer = fopen("P:", "w");
    return write_note(printer != NULL ? printer : fopen("P2:", "w"), text, number);
}
