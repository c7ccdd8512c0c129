pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET zlib cairo)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(spcprint ${sources} ../log.c ../memory.c)
target_compile_options(spcprint PRIVATE ${SPC_STRICT})
target_link_libraries(spcprint PRIVATE core PkgConfig::CAIRO)
