file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(spcdial ${sources})
target_compile_options(spcdial PRIVATE ${SPC_STRICT})
target_link_libraries(spcdial PRIVATE host)
