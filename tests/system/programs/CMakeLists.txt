file(GLOB sources CONFIGURE_DEPENDS *.c)
foreach(source IN LISTS sources)
  get_filename_component(name ${source} NAME_WE)
  spc_atari_program(${name} ${PROJECT_BINARY_DIR}/tests/programs ${source}
                    ${PROJECT_SOURCE_DIR}/xl/samples/rs232.c)
endforeach()

spc_rom(tiny_os tiny_os os)
spc_rom(loader_os loader_os os)
spc_rom(cartridge_os cartridge_os os)
spc_rom(probe probe probe)
add_custom_target(test_roms ALL DEPENDS tiny_os.c loader_os.c cartridge_os.c probe.c)
