spc_rom(firmware_compatible firmware spc -DSTRICT=0)
spc_rom(firmware_strict firmware spc -DSTRICT=1)
spc_rom(os_builtin os os)
spc_rom(disks_rom disk_rom disks)
spc_rom(dos_stub dos_stub stub)
spc_rom(antic_rom antic_rom antic)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(core STATIC ${sources} firmware_compatible.c firmware_strict.c os_builtin.c
            disks_rom.c dos_stub.c antic_rom.c)
target_compile_options(core PRIVATE ${SPC_STRICT})
