add_executable(spcctl main.c)
target_compile_options(spcctl PRIVATE ${SPC_STRICT})
target_link_libraries(spcctl PRIVATE host)
