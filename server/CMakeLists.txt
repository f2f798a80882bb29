find_package(nlohmann_json REQUIRED)
find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "(cli/main|process/allocator)\\.cpp$")
add_library(graphcal_server STATIC ${sources})
graphcal_join_folders(graphcal_server)
target_link_libraries(graphcal_server PUBLIC graphcal_parser nlohmann_json::nlohmann_json)
target_link_libraries(graphcal_server PUBLIC graphcal_formatter graphcal_analysis)

graphcal_find_library(libedit libedit)
target_link_libraries(graphcal_server PUBLIC graphcal_slicing PRIVATE PkgConfig::libedit PkgConfig::UTF8PROC)

find_package(Boost 1.74 REQUIRED)
target_link_libraries(graphcal_server PRIVATE Boost::headers)
set_source_files_properties(lsp/server.cpp cli/finding_formats.cpp
  PROPERTIES COMPILE_DEFINITIONS GRAPHCAL_VERSION="${PROJECT_VERSION}")

add_executable(graphcal-ls cli/main.cpp)
target_link_libraries(graphcal-ls PRIVATE graphcal_server CLI11::CLI11)
target_compile_definitions(graphcal-ls PRIVATE GRAPHCAL_VERSION="${PROJECT_VERSION}")
if(GRAPHCAL_SANITIZE)
  target_compile_definitions(graphcal_server PRIVATE GRAPHCAL_SANITIZED)
elseif(CMAKE_SIZEOF_VOID_P EQUAL 8)
  target_sources(graphcal-ls PRIVATE process/allocator.cpp)
endif()
set_target_properties(graphcal-ls PROPERTIES UNITY_BUILD OFF)
graphcal_link_runtime(graphcal-ls)
