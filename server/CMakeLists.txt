find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "cli/main\\.cpp$")
add_library(graphcal_server STATIC ${sources})
graphcal_join_folders(graphcal_server)
target_link_libraries(graphcal_server PUBLIC graphcal_parser nlohmann_json::nlohmann_json)
target_link_libraries(graphcal_server PUBLIC graphcal_formatter graphcal_analysis)

graphcal_find_library(libedit libedit)
target_link_libraries(graphcal_server PUBLIC graphcal_slicing PRIVATE PkgConfig::libedit)

find_package(Boost 1.74 REQUIRED)
target_link_libraries(graphcal_server PRIVATE Boost::headers)
set_source_files_properties(lsp/server.cpp PROPERTIES COMPILE_DEFINITIONS GRAPHCAL_VERSION="${PROJECT_VERSION}")

add_executable(graphcal-ls cli/main.cpp)
target_link_libraries(graphcal-ls PRIVATE graphcal_server CLI11::CLI11)
target_compile_definitions(graphcal-ls PRIVATE GRAPHCAL_VERSION="${PROJECT_VERSION}")
graphcal_link_runtime(graphcal-ls)
