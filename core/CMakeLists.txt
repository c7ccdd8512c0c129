spc_rom(firmware_compatible roms/card spc -DSTRICT=0)
spc_rom(firmware_strict roms/card spc -DSTRICT=1)
spc_rom(firmware_extended roms/card extended)
spc_rom(os_builtin roms/os os)
spc_rom(disks_rom roms/disks disks)
spc_rom(dos_stub roms/dos_stub stub)
spc_rom(r850_loader roms/r850 loader)
spc_rom(r850_handler roms/r850 handler -DPAGE=0)
spc_rom(r850_handler_moved roms/r850 handler -DPAGE=1)
spc_rom(antic_rom roms/antic antic)

file(GLOB sources CONFIGURE_DEPENDS */*.c print/*/*.c)
add_library(core STATIC ${sources} firmware_compatible.c firmware_strict.c
            firmware_extended.c os_builtin.c disks_rom.c dos_stub.c antic_rom.c r850_loader.c r850_handler.c
            r850_handler_moved.c)
target_compile_options(core PRIVATE ${SPC_STRICT})

# Every instruction's code is a jump target, and aligning them makes the 6502 about 5% faster. On
# 32-bit ARM the padding puts GCC's constants out of reach.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  set_source_files_properties(cpu/sprint.c PROPERTIES COMPILE_OPTIONS -falign-labels=32)
endif()
