pkg_check_modules(CAIRO REQUIRED IMPORTED_TARGET zlib cairo)

file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(spcprint ${sources})
target_compile_options(spcprint PRIVATE ${SPC_STRICT})
target_link_libraries(spcprint PRIVATE host PkgConfig::CAIRO)
