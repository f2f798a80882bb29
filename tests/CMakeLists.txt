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
  graphcal_join_folders(${name}-tests)
  target_link_libraries(${name}-tests PRIVATE graphcal_test_main ${ARGN})
  add_test(NAME ${name} COMMAND ${name}-tests)
endfunction()

graphcal_suite(cli graphcal_server)
graphcal_suite(formatter graphcal_formatter)

graphcal_suite(slicing graphcal_slicing)
find_package(Python3 3.10 COMPONENTS Interpreter)
if(Python3_FOUND)
  add_test(NAME slice-command
    COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/slicing/test_command.py $<TARGET_FILE:graphcal-ls>)
endif()
foreach(topic IN ITEMS ci eval limits packages saved_files)
  if(Python3_FOUND)
    add_test(NAME ${topic}-command
      COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/cli/test_${topic}.py $<TARGET_FILE:graphcal-ls>)
  endif()
endforeach()
add_executable(slicing-bench EXCLUDE_FROM_ALL bench/slicing.cpp)
target_link_libraries(slicing-bench PRIVATE graphcal_slicing)
# The loops that the VM is compared with get the same optimisation as its own.
target_compile_options(slicing-bench PRIVATE -O3)
add_executable(bench-floors EXCLUDE_FROM_ALL bench/floors.cpp)
target_link_libraries(bench-floors PRIVATE graphcal_common graphcal_grammar PkgConfig::TREE_SITTER)
target_compile_options(bench-floors PRIVATE -O3)

graphcal_suite(parser graphcal_parser graphcal_grammar PkgConfig::TREE_SITTER)

add_library(graphcal_fixture STATIC support/fixture.cpp)
target_link_libraries(graphcal_fixture PUBLIC graphcal_analysis)
target_compile_options(graphcal_fixture PRIVATE -O0)

graphcal_suite(analysis graphcal_fixture)
graphcal_suite(console graphcal_fixture)
if(Python3_FOUND)
  add_test(NAME slice-model-command
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/console/test_command.py $<TARGET_FILE:graphcal-ls>)
endif()
graphcal_suite(ide graphcal_fixture)
graphcal_suite(server graphcal_server)
if(Python3_FOUND)
  add_test(NAME server-stdio
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/server/test_stdio.py $<TARGET_FILE:graphcal-ls>)
  add_test(NAME server-completion
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/server/test_completion.py $<TARGET_FILE:graphcal-ls>)
  add_test(NAME server-methods
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/server/test_methods.py $<TARGET_FILE:graphcal-ls>)
  set_tests_properties(server-stdio server-methods PROPERTIES TIMEOUT 300)
endif()

if(Python3_FOUND)
    add_test(NAME diagnostics-page COMMAND Python3::Interpreter ${PROJECT_SOURCE_DIR}/scripts/generate-diagnostics --check)
  add_test(NAME diagnostics-examples COMMAND Python3::Interpreter -B
    ${CMAKE_CURRENT_SOURCE_DIR}/server/test_documented_codes.py $<TARGET_FILE:graphcal-ls>)
  foreach(part command actions)
    add_test(NAME migration-${part} COMMAND Python3::Interpreter -B
      ${CMAKE_CURRENT_SOURCE_DIR}/migration/test_${part}.py $<TARGET_FILE:graphcal-ls>)
    set_tests_properties(migration-${part} PROPERTIES TIMEOUT 300)
  endforeach()
endif()

add_subdirectory(fuzz)
