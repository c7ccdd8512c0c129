spc_rom(firmware_compatible firmware spc -DSTRICT=0)
spc_rom(firmware_strict firmware spc -DSTRICT=1)
spc_rom(os_builtin os os)

file(GLOB sources CONFIGURE_DEPENDS */*.c)
add_library(core STATIC ${sources} firmware_compatible.c firmware_strict.c os_builtin.c)
target_compile_options(core PRIVATE ${SPC_STRICT})
