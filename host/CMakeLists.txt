file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(host STATIC ${sources})
target_compile_options(host PRIVATE ${SPC_STRICT})
target_link_libraries(host PUBLIC core)
