cmake_minimum_required(VERSION 3.18)
project(spcd VERSION 0.1.0 LANGUAGES C)

option(SPC_TESTS "Build the tests" OFF)
option(SPC_SANITIZE "Build with ASan and UBSan" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include_directories(${PROJECT_SOURCE_DIR})
add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 SPC_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra)
if(SPC_SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

# What the product's own source must pass. Tests get the lint alone.
set(SPC_STRICT -Werror -Wpedantic -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
               -Wformat=2 -Wvla -Wno-format-truncation)

find_package(PkgConfig REQUIRED)
include(cmake/cc65.cmake)

add_subdirectory(core)
add_subdirectory(host)
add_subdirectory(daemon)
add_subdirectory(xl)
if(SPC_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
