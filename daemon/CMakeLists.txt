pkg_check_modules(UV REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(SERIALPORT REQUIRED IMPORTED_TARGET libserialport)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
set(atdevice ${PROJECT_SOURCE_DIR}/config/spcd.atdevice)
add_custom_command(
  OUTPUT default_atdevice.c
  COMMAND ${CMAKE_COMMAND} -DNAME=default_atdevice -DFROM=${atdevice} -DEND=0
          -P ${PROJECT_SOURCE_DIR}/cmake/embed.cmake
  DEPENDS ${atdevice}
  VERBATIM)
add_executable(spcd ${sources} default_atdevice.c)
target_compile_options(spcd PRIVATE ${SPC_STRICT})
target_link_libraries(spcd PRIVATE host_config PkgConfig::UV PkgConfig::SERIALPORT Threads::Threads)
