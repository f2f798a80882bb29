add_subdirectory(slicing)

graphcal_find_library(TIME_ZONES absl_time)
find_package(Boost 1.74 REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
graphcal_find_library(LIBMD libmd)
# Only its headers are used; see workspace/manifest.cpp.
pkg_check_modules(TOMLPLUSPLUS REQUIRED tomlplusplus)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/analysis/slicing/")
add_library(graphcal_analysis STATIC ${sources})
graphcal_join_folders(graphcal_analysis)
target_link_libraries(graphcal_analysis
  PUBLIC graphcal_parser graphcal_slicing
  PRIVATE Boost::headers PkgConfig::TIME_ZONES Eigen3::Eigen PkgConfig::LIBMD PkgConfig::UTF8PROC)
target_include_directories(graphcal_analysis SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIRS})
# GCC vectorises these loops only at -O3.
set_source_files_properties(eval/kernel.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
