graphcal_add_layers("graphcal_migration;graphcal_formatter" cli/main.cpp process/allocator.cpp)
graphcal_join_folders(graphcal_lsp)

find_package(nlohmann_json REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(CLI11 REQUIRED)
graphcal_find_library(libedit libedit)
target_link_libraries(graphcal_rpc PUBLIC nlohmann_json::nlohmann_json PRIVATE Boost::headers)
target_link_libraries(graphcal_files PRIVATE PkgConfig::UTF8PROC)
target_link_libraries(graphcal_cli PRIVATE PkgConfig::libedit CLI11::CLI11)
# CLI11 is slow to compile, and this file seldom changes.
set_source_files_properties(cli/options/arguments.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(lsp/server.cpp cli/command_line.cpp cli/output/message_formats.cpp
  PROPERTIES COMPILE_DEFINITIONS GRAPHCAL_VERSION="${PROJECT_VERSION}")

add_executable(graphcal-ls cli/main.cpp)
target_link_libraries(graphcal-ls PRIVATE graphcal_cli)
if(NOT GRAPHCAL_SANITIZE AND CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_compile_definitions(graphcal-ls PRIVATE GRAPHCAL_ARENA)
  target_sources(graphcal-ls PRIVATE process/allocator.cpp)
endif()
set_target_properties(graphcal-ls PROPERTIES UNITY_BUILD OFF)
graphcal_link_runtime(graphcal-ls)
