graphcal_find_library(TREE_SITTER tree-sitter)
graphcal_find_library(UTF8PROC libutf8proc)

add_library(graphcal_grammar STATIC tree-sitter-graphcal/src/parser.c tree-sitter-graphcal/src/scanner.c)
set_target_properties(graphcal_grammar PROPERTIES UNITY_BUILD OFF)
target_include_directories(graphcal_grammar SYSTEM PUBLIC tree-sitter-graphcal/src)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(graphcal_parser STATIC ${sources})
graphcal_join_target(graphcal_parser)
target_link_libraries(graphcal_parser PUBLIC graphcal_common PRIVATE graphcal_grammar PkgConfig::TREE_SITTER)
target_link_libraries(graphcal_parser PRIVATE PkgConfig::UTF8PROC)
# lr/ reads the generated tables directly, and asserts that they have the layout which it knows.
set(generated_parser ${CMAKE_CURRENT_SOURCE_DIR}/tree-sitter-graphcal/src/parser.c)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${generated_parser})
file(STRINGS ${generated_parser} abi_line REGEX "^#define LANGUAGE_VERSION " LIMIT_COUNT 1)
string(REGEX MATCH "[0-9]+" abi "${abi_line}")
set_source_files_properties(lr/parse_table.cpp PROPERTIES COMPILE_DEFINITIONS GRAPHCAL_GRAMMAR_ABI=${abi})
# The generated tables have a header of their own, which clashes with that of the runtime.
set_source_files_properties(lr/parse_table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
