/* Uses the C library as any program might: console, heap, clock and files. */
#include <atari.h>
#include <conio.h>
#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static char line[80];

static void try_open(const char *name, const char *mode) {
    FILE *file = fopen(name, mode);
    printf("%s %u\n", name, file == NULL ? _oserror : fclose(file));
}

static void files(void) {
    FILE *file = fopen("out.dat", "wb");
    DIR *directory;
    struct dirent *entry;
    unsigned i;
    for (i = 0; i < 1000; ++i) {
        fputc(i & 0xFF, file);
    }
    fclose(file);
    file = fopen("D:OUT.DAT", "ab");
    fputs("end", file);
    fclose(file);
    file = fopen("D1:IN.TXT", "r");
    while (fgets(line, sizeof line, file) != NULL) {
        printf("<%s>", line);
    }
    fclose(file);
    printf("\n%d ", rename("D:IN.TXT", "MOVED.TXT"));
    printf("%d ", rename("D:MOVED.TXT", "OUT.DAT"));
    printf("%d\n", remove("D:*.OLD"));
    directory = opendir(".");
    while ((entry = readdir(directory)) != NULL) {
        puts(entry->d_name);
    }
    closedir(directory);
    try_open("D:MISSING", "r");
    try_open("D:LOCKED", "w");
    try_open("D:../OUT", "w");
    try_open("D:SUB/X", "w");
    try_open("D:NINELONG9", "w");
    try_open("D2:OUT.DAT", "r");
}

int main(void) {
    char *heap = malloc(20000);
    clock_t since = clock();
    clrscr();
    cputs("conio writes to screen memory");
    strcpy(heap, "heap");
    printf("%s %ld\n", heap, 123456L * 1000);
    while (clock() - since < 30) {
    }
    while (!kbhit()) {
    }
    printf("key code %u, ", OS.ch);
    printf("key %c\n", cgetc());
    while (fgets(line, sizeof line, stdin) != NULL) {
        printf("line %s", line);
    }
    files();
    return 0;
}
