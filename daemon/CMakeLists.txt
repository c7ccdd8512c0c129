pkg_check_modules(UV REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(INIH REQUIRED IMPORTED_TARGET inih)
pkg_check_modules(SERIALPORT REQUIRED IMPORTED_TARGET libserialport)

file(GLOB sources CONFIGURE_DEPENDS *.c config/*.c net/*.c ports/*.c)
add_executable(spcd ${sources})
target_compile_options(spcd PRIVATE ${SPC_STRICT})
target_link_libraries(spcd PRIVATE core PkgConfig::UV PkgConfig::INIH PkgConfig::SERIALPORT)

add_subdirectory(spcprint)
