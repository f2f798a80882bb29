file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(graphcal_fuzz_targets STATIC ${sources})
graphcal_join_folders(graphcal_fuzz_targets)
target_link_libraries(graphcal_fuzz_targets PUBLIC graphcal_fixture graphcal_cli)
target_compile_options(graphcal_fuzz_targets PRIVATE $<$<CONFIG:Release>:-O0>)

add_executable(fuzz-tests main/replay.cpp)
target_link_libraries(fuzz-tests PRIVATE graphcal_test_main graphcal_fuzz_targets)
add_test(NAME fuzz-findings COMMAND fuzz-tests)

# Only the preset `fuzz` can link this.
add_executable(fuzzer EXCLUDE_FROM_ALL main/libfuzzer.cpp)
target_link_libraries(fuzzer PRIVATE graphcal_fuzz_targets)
target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
