graphcal_add_layers(graphcal_parser)
# Joined as one, these would be the longest steps of a build, and small changes to them slow.
graphcal_join_folders(graphcal_semantics)
graphcal_join_folders(graphcal_ide)

graphcal_find_library(LIBMD libmd)
# Only its headers are used; see packages/toml_reader.hpp.
pkg_check_modules(TOMLPLUSPLUS REQUIRED tomlplusplus)
target_link_libraries(graphcal_packages PRIVATE PkgConfig::LIBMD)
target_include_directories(graphcal_packages SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIRS})

find_package(nlohmann_json REQUIRED)
target_link_libraries(graphcal_plugins PRIVATE graphcal_wasmi nlohmann_json::nlohmann_json)

graphcal_find_library(TIME_ZONES absl_time)
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
target_link_libraries(graphcal_runtime PRIVATE Boost::headers PkgConfig::TIME_ZONES Eigen3::Eigen)
target_link_libraries(graphcal_study PRIVATE Boost::headers)
set_source_files_properties(study/seek/root_finders.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(graphcal_ide PRIVATE Boost::headers)
target_link_libraries(graphcal_spreadsheet PRIVATE PkgConfig::UTF8PROC)

# These hold the loops over elements, which GCC vectorises only at -O3.
set_source_files_properties(runtime/machine/kernel.cpp slicing/arrays/selector.cpp slicing/arrays/transfer.cpp
  model/lowering/relower_rows.cpp
  PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
