add_compile_options(-Wno-unused-parameter -Wno-missing-field-initializers)

pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)
file(GLOB support CONFIGURE_DEPENDS unit/support/*.c)
add_library(test_support STATIC ${support})
target_link_libraries(test_support PUBLIC host PkgConfig::CMOCKA)

# A test that lacks its input exits with 77, and shows as skipped.
file(GLOB unit_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} unit/*/test_*.c)
foreach(source IN LISTS unit_tests)
  string(REGEX REPLACE "unit/(.*)/test_(.*)\\.c" "unit.\\1.\\2" name ${source})
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE test_support)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  add_test(NAME ${name} COMMAND ${name})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
  if(name MATCHES "^unit.firmware")
    add_test(NAME ${name}.real_os COMMAND ${name})
    set_tests_properties(${name}.real_os PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300
                         ENVIRONMENT SPC_UNDER_REAL_OS=1)
  endif()
endforeach()

if(SPC_CORE_ONLY)
  return()
endif()

add_subdirectory(system/programs)
add_library(adapter SHARED system/shim/adapter.c)
add_library(resolver SHARED system/shim/resolver.c)

find_package(Python3 REQUIRED COMPONENTS Interpreter)
file(GLOB system_tests CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} system/test_*.py)
foreach(source IN LISTS system_tests)
  string(REGEX REPLACE "system/test_(.*)\\.py" "\\1" name ${source})
  add_test(NAME system.${name} COMMAND Python3::Interpreter -B run.py test_${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/system)
  set_tests_properties(system.${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 500
                       ENVIRONMENT SPC_BUILD=${PROJECT_BINARY_DIR})
endforeach()

# These take their calls at the Atari's own speed, on several computers.
set_tests_properties(system.amis system.amis_service system.atari800 system.ataribbs
                     PROPERTIES TIMEOUT 1200)

# The longest go first.
set_tests_properties(system.transfers_raw system.transfers_telnet system.echo system.release
                     PROPERTIES COST 1000)
