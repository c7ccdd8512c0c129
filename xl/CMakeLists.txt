find_package(ZLIB REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.c bus/*.c config/*.c console/*.c control/*.c media/*.c
     screen/*.c watchdog/*.c)
list(FILTER sources EXCLUDE REGEX "/main\\.c$")
add_library(xl STATIC ${sources})
target_compile_options(xl PRIVATE ${SPC_STRICT})
target_link_libraries(xl PUBLIC host_config PRIVATE ZLIB::ZLIB)

add_executable(spcxl main.c)
target_compile_options(spcxl PRIVATE ${SPC_STRICT})
target_link_libraries(spcxl PRIVATE xl)

add_subdirectory(samples)
