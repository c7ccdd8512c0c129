file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(spcctl ${sources})
target_compile_options(spcctl PRIVATE ${SPC_STRICT})
target_link_libraries(spcctl PRIVATE host)
