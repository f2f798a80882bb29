find_package(doctest REQUIRED)

add_library(graphcal_test_main OBJECT main.cpp)
target_link_libraries(graphcal_test_main PUBLIC graphcal_common doctest::doctest)
target_compile_definitions(graphcal_test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS GRAPHCAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# With Clang 22 and later, doctest would name its functions by their lines, which clash in joined files.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  target_compile_definitions(graphcal_test_main PUBLIC DOCTEST_COUNTER=__COUNTER__)
  # This must follow -Wpedantic, which would turn the warning on again.
  target_compile_options(graphcal_common INTERFACE -Wno-c2y-extensions)
endif()
# Tests count work rather than time, and unoptimised they compile several times faster.
target_compile_options(graphcal_test_main PUBLIC -O0)

# One doctest program for the folder of that name, linked with the layers that it tests.
function(graphcal_suite name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}-tests ${sources})
  graphcal_join_folders(${name}-tests)
  target_link_libraries(${name}-tests PRIVATE graphcal_test_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name}-tests)
endfunction()

add_library(graphcal_fixture STATIC support/fixture.cpp)
target_link_libraries(graphcal_fixture PUBLIC graphcal_migration)
target_compile_options(graphcal_fixture PRIVATE -O0)

graphcal_suite(analysis graphcal_fixture)
graphcal_suite(cli graphcal_cli)
graphcal_suite(console graphcal_fixture)
graphcal_suite(formatter graphcal_formatter)
graphcal_suite(ide graphcal_fixture)
graphcal_suite(parser graphcal_parser graphcal_grammar PkgConfig::TREE_SITTER)
graphcal_suite(server graphcal_cli)
graphcal_suite(slicing graphcal_slicing)
graphcal_suite(study graphcal_fixture)
add_subdirectory(fuzz)

# Each FOLDER/test_TOPIC.py drives the program itself, as the test FOLDER-TOPIC.
find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} */test_*.py)
  # These need scripts/test-release.
  list(FILTER scripts EXCLUDE REGEX "^release/")
  foreach(script IN LISTS scripts)
    string(REGEX REPLACE "/test_(.*)\\.py$" "-\\1" name ${script})
    add_test(NAME ${name}
      COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:graphcal-ls>)
    set_tests_properties(${name} PROPERTIES TIMEOUT 900)
  endforeach()
  add_test(NAME diagnostics-page COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/scripts/generate-diagnostics --check)
endif()

add_executable(slicing-bench EXCLUDE_FROM_ALL bench/slicing.cpp)
target_link_libraries(slicing-bench PRIVATE graphcal_slicing)
add_executable(bench-floors EXCLUDE_FROM_ALL bench/floors.cpp)
target_link_libraries(bench-floors PRIVATE graphcal_common graphcal_grammar PkgConfig::TREE_SITTER)
add_executable(bench-parser EXCLUDE_FROM_ALL bench/parser.cpp)
target_link_libraries(bench-parser PRIVATE graphcal_parser graphcal_grammar PkgConfig::TREE_SITTER)
# The plain loops get the same optimisation as those that they are compared with.
foreach(bench IN ITEMS slicing-bench bench-floors)
  target_compile_options(${bench} PRIVATE -O3)
endforeach()
