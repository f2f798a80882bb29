add_subdirectory(slicing)

find_package(date REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(LIBMD REQUIRED IMPORTED_TARGET libmd)
# Only its headers are used; see workspace/manifest.cpp.
pkg_check_modules(TOMLPLUSPLUS REQUIRED tomlplusplus)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/analysis/slicing/")
add_library(graphcal_analysis STATIC ${sources})
target_link_libraries(graphcal_analysis
  PUBLIC graphcal_parser graphcal_slicing
  PRIVATE date::date-tz Eigen3::Eigen PkgConfig::LIBMD)
target_include_directories(graphcal_analysis SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIRS})
