/* The board's notes: kept in D:NOTES.TXT, and printed on P: as they come. */
#ifndef XL_SAMPLES_NOTES_H
#define XL_SAMPLES_NOTES_H

#include <stdbool.h>

#define NOTES_MAX 500
#define NOTE_LINES 20
#define NOTE_WIDTH 76
#define NAME_WIDTH 30

typedef struct note {
    char name[NAME_WIDTH + 1];
    unsigned char line_count;
    char lines[NOTE_LINES][NOTE_WIDTH + 1];
} note;

unsigned notes_count(void);

/* Hands each line to `show`, until that returns false. */
void notes_read(bool (*show)(const char *line));

bool note_save(const note *text, unsigned number);
bool note_print(const note *text, unsigned number);

#endif
