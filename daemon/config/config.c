#include "daemon/config/config.h"

#include <stdlib.h>
#include <string.h>

#include "daemon/config/keys.h"

spcd_config *config_hold(spcd_config *settings) {
    settings->holders++;
    return settings;
}

void config_free(spcd_config *settings) {
    if (settings->holders-- > 0) {
        return;
    }
    for (size_t s = 0; s < CONFIG_SECTIONS_MAX; s++) {
        for (size_t k = 0; k < CONFIG_KEYS_MAX; k++) {
            free(settings->entries[s][k].text);
            free(settings->entries[s][k].origin);
        }
    }
    phonebook_free(&settings->phonebook);
    for (size_t i = 0; i < CARD_PORTS; i++) {
        phonebook_free(&settings->directories[i]);
    }
    free(settings->folder);
    free(settings);
}

static void print_assignment(FILE *out, const char *key, const char *text) {
    size_t length = strlen(text);
    fprintf(out, "%s =%s", key, length > 0 ? " " : "");
    if (length == 0 ||
        (!strpbrk(text, ";#") && !strchr("\"' \t", text[0]) && !strchr(" \t", text[length - 1]))) {
        fprintf(out, "%s\n", text);
        return;
    }
    fputc('"', out);
    for (const char *c = text; *c != '\0'; c++) {
        if (*c == '"') {
            fputc('"', out);
        }
        fputc(*c, out);
    }
    fputs("\"\n", out);
}

void config_print(const spcd_config *settings, FILE *out) {
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        const config_section *section = &CONFIG_SECTIONS[s];
        fprintf(out, "%s[%s]\n", s > 0 ? "\n" : "", section->name);
        for (size_t k = 0; k < section->key_count; k++) {
            print_assignment(out, section->keys[k].name, settings->entries[s][k].text);
        }
    }
    fputs("\n[" PHONEBOOK_SECTION "]\n", out);
    for (size_t i = 0; i < settings->phonebook.count; i++) {
        print_assignment(out, settings->phonebook.entries[i]->number,
                         settings->phonebook.entries[i]->text);
    }
}

const config_entry *config_entry_of(const spcd_config *settings, const void *member) {
    size_t offset = (size_t)((const char *)member - (const char *)settings);
    for (size_t s = 0; s < CONFIG_SECTION_COUNT; s++) {
        for (size_t k = 0; k < CONFIG_SECTIONS[s].key_count; k++) {
            if (CONFIG_SECTIONS[s].offset + CONFIG_SECTIONS[s].keys[k].offset == offset) {
                return &settings->entries[s][k];
            }
        }
    }
    abort();
}

bool config_has_sio(const spcd_config *settings) {
    return settings->sio.netsio.host[0] != '\0' || *settings->sio.device != '\0';
}

uint32_t config_clock_hz(const spcd_config *settings) {
    return settings->card.clock == CLOCK_PAL ? CLOCK_PAL_HZ : CLOCK_NTSC_HZ;
}
