# Rules for 6502 code.

find_program(CA65 ca65 REQUIRED)
find_program(LD65 ld65 REQUIRED)
find_program(CL65 cl65 REQUIRED)

# spc_rom(NAME FOLDER MAIN [CA65 OPTION]...)
# Assembles FOLDER/MAIN.s with FOLDER/MAIN.cfg to roms/NAME.rom in the build folder, and writes
# NAME.c, which holds it as the array NAME.
function(spc_rom name folder main)
  set(from ${CMAKE_CURRENT_SOURCE_DIR}/${folder})
  set(rom ${PROJECT_BINARY_DIR}/roms/${name})
  file(GLOB sources CONFIGURE_DEPENDS ${from}/*.s ${from}/*.inc ${from}/*.cfg ${from}/../*/*.inc
       ${from}/*/*.s ${from}/*/*.inc)
  file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/roms)
  add_custom_command(
    OUTPUT ${name}.c ${rom}.rom
    COMMAND ${CA65} -g ${ARGN} -o ${name}.o ${from}/${main}.s
    COMMAND ${LD65} -C ${from}/${main}.cfg -m ${rom}.map -Ln ${rom}.labels -o ${rom}.rom ${name}.o
    COMMAND ${CMAKE_COMMAND} -DNAME=${name} -DFROM=${rom}.rom -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    DEPENDS ${sources} ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
    VERBATIM)
endfunction()

# spc_atari_program(NAME FOLDER SOURCE...)
# Compiles the C sources for the Atari to FOLDER/NAME.xex.
function(spc_atari_program name folder)
  file(GLOB headers CONFIGURE_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/*.h)
  file(MAKE_DIRECTORY ${folder})
  foreach(source IN LISTS ARGN)
    get_filename_component(path ${source} ABSOLUTE)
    get_filename_component(stem ${source} NAME_WE)
    add_custom_command(
      OUTPUT ${name}-${stem}.o
      COMMAND ${CL65} -t atari -O -W error -I ${PROJECT_SOURCE_DIR} -S -o ${name}-${stem}.s ${path}
      COMMAND ${CL65} -t atari -c -o ${name}-${stem}.o ${name}-${stem}.s
      DEPENDS ${path} ${headers}
      VERBATIM)
    list(APPEND objects ${name}-${stem}.o)
  endforeach()
  add_custom_command(
    OUTPUT ${folder}/${name}.xex
    COMMAND ${CL65} -t atari -o ${folder}/${name}.xex ${objects}
    DEPENDS ${objects}
    VERBATIM)
  add_custom_target(${name}_xex ALL DEPENDS ${folder}/${name}.xex)
endfunction()
