find_package(doctest REQUIRED)

add_library(graphcal_test_main OBJECT main.cpp)
target_link_libraries(graphcal_test_main PUBLIC graphcal_common doctest::doctest)
target_compile_definitions(graphcal_test_main PUBLIC
  DOCTEST_CONFIG_SUPER_FAST_ASSERTS GRAPHCAL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Tests count work rather than time, and unoptimised they compile several times faster.
target_compile_options(graphcal_test_main PUBLIC -O0)

# One doctest program for the folder of that name, linked with the rooms it tests.
function(graphcal_suite name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${name}/*.cpp)
  add_executable(${name}-tests ${sources})
  target_link_libraries(${name}-tests PRIVATE graphcal_test_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name}-tests)
endfunction()

graphcal_suite(cli graphcal_server)
graphcal_suite(formatter graphcal_formatter)
