pkg_check_modules(UV REQUIRED IMPORTED_TARGET libuv)
pkg_check_modules(WEBSOCKETS REQUIRED IMPORTED_TARGET libwebsockets)
pkg_check_modules(CRYPT REQUIRED IMPORTED_TARGET libcrypt)

file(GLOB sources CONFIGURE_DEPENDS *.c */*.c)
add_executable(spcweb ${sources})
target_compile_options(spcweb PRIVATE ${SPC_STRICT})
target_link_libraries(spcweb PRIVATE host_config PkgConfig::UV PkgConfig::WEBSOCKETS PkgConfig::CRYPT)

# The pages are served as they are written.
file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR}/pages ${PROJECT_BINARY_DIR}/web SYMBOLIC)
