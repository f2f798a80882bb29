add_subdirectory(slicing)

find_package(date REQUIRED)
find_package(Eigen3 REQUIRED NO_MODULE)
pkg_check_modules(TOMLPLUSPLUS REQUIRED IMPORTED_TARGET tomlplusplus)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(FILTER sources EXCLUDE REGEX "/analysis/slicing/")
add_library(graphcal_analysis STATIC ${sources})
target_link_libraries(graphcal_analysis
  PUBLIC graphcal_parser graphcal_slicing
  PRIVATE date::date-tz Eigen3::Eigen PkgConfig::TOMLPLUSPLUS)
