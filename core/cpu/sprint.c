#include "core/cpu/sprint.h"

#include <endian.h>
#include <string.h>

#include "core/cpu/idioms.h"
#include "core/cpu/operations.h"

/* Each instruction jumps straight to the next one's code, which takes GNU C's label addresses. */
#pragma GCC diagnostic ignored "-Wpedantic"
#pragma GCC diagnostic ignored "-Woverride-init"

enum {
    LONGEST_INSTRUCTION_CYCLES = 8,
    LONGEST_INSTRUCTION_BYTES = 3,
    LONGEST_SPRINT = 1 << 30,
};

/*
 * Code comes from a window: the block of RAM, or else one page. It starts at the pins'
 * `code_origin`, and an instruction at an offset up to `code_last` lies wholly inside.
 */
typedef struct sprinter {
    cpu_core core;
    uint8_t *ram;
    const uint8_t *window;
    size_t offset; /* of this instruction, in the window */
    int64_t cycle; /* counts up to 0, where the sprint ends */

    /* This instruction's. They count only once it is whole, and compile to constants. */
    unsigned fetched, spent;
    bool has_stumbled; /* on something other than memory */
} sprinter;

CPU_INLINE sprinter *sprinter_of(const cpu_core *c) {
    return OWNER_OF(c, sprinter, core);
}

CPU_INLINE uint16_t pc_of(const cpu_core *c) {
    const sprinter *self = sprinter_of(c);
    return (uint16_t)(c->pins->code_origin + self->offset + self->fetched);
}

CPU_INLINE void jump(cpu_core *c, uint16_t address) {
    sprinter *self = sprinter_of(c);
    self->offset = address - c->pins->code_origin;
    self->fetched = 0;
}

CPU_INLINE void take_branch(cpu_core *c, int8_t distance) {
    sprinter *self = sprinter_of(c);
    size_t next = self->offset + self->fetched;
    self->offset = (size_t)((ptrdiff_t)next + distance);
    self->fetched = 0;
    idle(c);
    if (UNLIKELY((self->offset ^ next) >= CPU_PAGE_SIZE)) {
        idle(c);
    }
}

CPU_INLINE void idle(cpu_core *c) {
    sprinter_of(c)->spent++;
}

CPU_INLINE uint8_t fetch(cpu_core *c) {
    sprinter *self = sprinter_of(c);
    self->spent++;
    return (self->window + self->offset)[self->fetched++];
}

CPU_INLINE uint16_t fetch_word(cpu_core *c) {
    sprinter *self = sprinter_of(c);
    uint16_t both;
    memcpy(&both, &self->window[self->offset + self->fetched], sizeof both);
    self->fetched += 2;
    self->spent += 2;
    return le16toh(both);
}

CPU_INLINE uint8_t low_read(cpu_core *c, uint16_t address) {
    idle(c);
    return sprinter_of(c)->ram[address];
}

CPU_INLINE void low_write(cpu_core *c, uint16_t address, uint8_t value) {
    idle(c);
    sprinter_of(c)->ram[address] = value;
}

CPU_INLINE uint8_t bus_read(cpu_core *c, uint16_t address) {
    if (UNLIKELY(address >= c->pins->ram_size)) {
        const uint8_t *page = c->pins->read_page[address >> 8];
        idle(c);
        if (page == NULL) {
            sprinter_of(c)->has_stumbled = true;
            return 0;
        }
        return page[address & 0xFF];
    }
    return low_read(c, address);
}

CPU_INLINE void bus_write(cpu_core *c, uint16_t address, uint8_t value) {
    if (sprinter_of(c)->has_stumbled) {
        return;
    }
    if (UNLIKELY(address >= c->pins->ram_size)) {
        uint8_t *page = c->pins->write_page[address >> 8];
        idle(c);
        if (page == NULL) {
            sprinter_of(c)->has_stumbled = true;
        } else {
            page[address & 0xFF] = value;
        }
        return;
    }
    low_write(c, address, value);
}

CPU_INLINE bool pages_adjoin(const cpu6502 *cpu, size_t page) {
    return page + 1 < CPU_PAGES &&
           (uintptr_t)cpu->read_page[page + 1] == (uintptr_t)cpu->read_page[page] + CPU_PAGE_SIZE;
}

CPU_INLINE bool find_window(sprinter *self) {
    cpu6502 *cpu = self->core.pins;
    size_t pc = pc_of(&self->core);
    if (pc + LONGEST_INSTRUCTION_BYTES <= cpu->ram_size) {
        cpu->code_origin = 0;
        cpu->code_last = cpu->ram_size - LONGEST_INSTRUCTION_BYTES;
        self->window = self->ram;
        self->offset = pc;
        return true;
    }
    size_t page = pc >> 8;
    cpu->code_origin = page << 8;
    cpu->code_last = CPU_PAGE_SIZE - LONGEST_INSTRUCTION_BYTES;
    self->window = cpu->read_page[page];
    self->offset = pc & 0xFF;
    return self->window != NULL && cpu->code_page[page] == NULL &&
           (self->offset <= cpu->code_last || pages_adjoin(cpu, page));
}

// clang-format off
#define LABEL_OF_ROW(opcode) [opcode] = &&op_##opcode,
#define GO_IF_NEXT(opcode) if (self.window[self.offset] == (opcode)) { goto op_##opcode; }
#define CODE_OF_ROW(opcode, access, effect) \
    op_##opcode: \
    self.fetched = self.spent = 1; \
    self.has_stumbled = false; \
    (void)(access); \
    if (self.has_stumbled) { goto leave; } \
    (void)(effect); \
    self.offset += self.fetched; \
    self.cycle += self.spent; \
    if (UNLIKELY(self.cycle >= 0)) { goto leave; } \
    if (UNLIKELY(self.offset > cpu->code_last)) { goto change_window; } \
    TRY_USUAL_SUCCESSORS(opcode, GO_IF_NEXT) \
    goto *ROWS[self.window[self.offset]];

// clang-format on

void cpu6502_sprint(cpu6502 *cpu) {
    static const void *const ROWS[] = {
        [0 ... 0xFF] = &&leave,
#define ROW(opcode, access, effect) LABEL_OF_ROW(opcode)
#include "core/cpu/opcodes.h"
#undef ROW
    };
    int64_t cycles =
        (int64_t)cycle_min(cpu->deadline - cpu->cycle, LONGEST_SPRINT) - LONGEST_INSTRUCTION_CYCLES;
    if (cpu->nmi || cpu->irq || cpu->ram_size == 0 || cycles <= 0) {
        return;
    }
    sprinter self = {.core = core_load(cpu), .ram = cpu->write_page[0], .cycle = -cycles};
    cpu_core *c = &self.core;
    uint16_t address;
    uint8_t m;
    jump(c, cpu->pc);

change_window:
    self.fetched = 0;
    if (!find_window(&self)) {
        goto leave;
    }
    goto *ROWS[self.window[self.offset]];

#define ROW CODE_OF_ROW
#include "core/cpu/opcodes.h"

leave:
    self.fetched = 0;
    cpu->cycle += (cycle_t)(cycles + self.cycle);
    core_store(c);
}
