file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(spcdisk ${sources})
target_compile_options(spcdisk PRIVATE ${SPC_STRICT})
target_link_libraries(spcdisk PRIVATE host_config)
