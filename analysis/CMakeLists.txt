graphcal_add_layers(graphcal_parser)
# Joined as one, these would be the longest steps of a build, and small changes to them slow.
graphcal_join_folders(graphcal_semantics)
graphcal_join_folders(graphcal_ide)

graphcal_find_library(LIBMD libmd)
# Only its headers are used; see packages/toml_reader.hpp.
pkg_check_modules(TOMLPLUSPLUS QUIET tomlplusplus)
if(NOT TOMLPLUSPLUS_FOUND)
  # Its own CMake build, which conda-forge uses, installs no file for pkg-config.
  find_path(GRAPHCAL_TOMLPLUSPLUS toml++/toml.h REQUIRED)
  set(TOMLPLUSPLUS_INCLUDE_DIRS ${GRAPHCAL_TOMLPLUSPLUS})
endif()
target_link_libraries(graphcal_packages PRIVATE PkgConfig::LIBMD)
target_include_directories(graphcal_packages SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIRS})

find_package(nlohmann_json REQUIRED)
target_link_libraries(graphcal_plugins PRIVATE graphcal_wasmi nlohmann_json::nlohmann_json)

# The time zones of this machine are built in, so that the program needs none where it runs.
find_path(GRAPHCAL_ZONEINFO Etc/UTC PATHS /usr ${CMAKE_SYSTEM_PREFIX_PATH} PATH_SUFFIXES share/zoneinfo
  NO_CMAKE_FIND_ROOT_PATH DOC "The folder of time zone files (TZif) to build into the program")
if(NOT EXISTS "${GRAPHCAL_ZONEINFO}/Etc/UTC")
  message(FATAL_ERROR "There is no time zone database to build in. Install tzdata, or set GRAPHCAL_ZONEINFO "
    "(now ${GRAPHCAL_ZONEINFO}) to a folder like /usr/share/zoneinfo.")
endif()
# A package's files keep their old dates, so an update shows only in the content, which goes into the command.
set(zones_hash "")
if(EXISTS "${GRAPHCAL_ZONEINFO}/tzdata.zi")
  file(SHA1 "${GRAPHCAL_ZONEINFO}/tzdata.zi" zones_hash)
endif()
set(embed_zones ${CMAKE_CURRENT_SOURCE_DIR}/runtime/builtins/embed_zones.cmake)
set(zone_files ${CMAKE_CURRENT_BINARY_DIR}/zone_files.cpp)
add_custom_command(OUTPUT ${zone_files} DEPENDS ${embed_zones} VERBATIM
  COMMAND ${CMAKE_COMMAND} -Dfolder=${GRAPHCAL_ZONEINFO} -Dhash=${zones_hash} -Doutput=${zone_files} -P ${embed_zones})
target_sources(graphcal_runtime PRIVATE ${zone_files})
set_source_files_properties(${zone_files} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
graphcal_find_library(TIME_ZONES absl_time_zone)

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
