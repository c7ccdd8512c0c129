file(GLOB sources CONFIGURE_DEPENDS *.c bus/*.c console/*.c media/*.c)
add_executable(spcxl ${sources})
target_compile_options(spcxl PRIVATE ${SPC_STRICT})
target_link_libraries(spcxl PRIVATE host)

add_subdirectory(samples)
