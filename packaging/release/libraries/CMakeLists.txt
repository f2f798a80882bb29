# The libraries of graphcal-ls for one target, installed so that the main build finds them as it finds the system's.
# `sources` holds the distribution's sources, and `zig` is the compiler's folder. Only the parts in use are compiled.

cmake_minimum_required(VERSION 3.25)
project(graphcal-libraries LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_INSTALL_LIBDIR lib)

function(install_licence name file)
  install(FILES ${file} DESTINATION licences RENAME ${name}.txt)
endfunction()

function(install_pkg_config module libraries)
  file(WRITE ${PROJECT_BINARY_DIR}/${module}.pc "Name: ${module}\nDescription: ${module}\nVersion: 0\n"
    "Cflags: -I\${pcfiledir}/../../include\nLibs: -L\${pcfiledir}/.. ${libraries}\n")
  install(FILES ${PROJECT_BINARY_DIR}/${module}.pc DESTINATION lib/pkgconfig)
endfunction()

# Compiles the further arguments into lib<name>.a, which pkg-config knows as `module`.
function(compiled_library name module source_package)
  add_library(${name} STATIC ${ARGN})
  install(TARGETS ${name})
  install_pkg_config(${module} -l${name})
  install_licence(${source_package} ${sources}/${source_package}/debian/copyright)
endfunction()

# A library of headers is the same for every target, so the system's is linked into the prefix.
function(header_library name debian_package folder)
  cmake_path(GET folder FILENAME link)
  install(CODE "file(MAKE_DIRECTORY [[${CMAKE_INSTALL_PREFIX}/include]])
    file(CREATE_LINK /usr/include/${folder} [[${CMAKE_INSTALL_PREFIX}/include/${link}]] SYMBOLIC)")
  file(GLOB notice /usr/share/doc/${debian_package}/copyright)
  list(GET notice -1 notice)
  file(REAL_PATH ${notice} notice)
  install_licence(${name} ${notice})
endfunction()

function(install_cmake_package package target)
  set(config ${PROJECT_BINARY_DIR}/${package}/${package}Config.cmake)
  file(WRITE ${config} "if(NOT TARGET ${target})\n  add_library(${target} INTERFACE IMPORTED)\n"
    "  target_include_directories(${target} INTERFACE [[${CMAKE_INSTALL_PREFIX}/include]])\nendif()\n")
  install(DIRECTORY ${PROJECT_BINARY_DIR}/${package} DESTINATION lib/cmake)
endfunction()

header_library(boost libboost1.*[0-9]-dev boost)
install_cmake_package(Boost Boost::headers)
file(STRINGS /usr/include/boost/version.hpp boost_version REGEX "^#define BOOST_LIB_VERSION")
string(REGEX REPLACE ".*\"([0-9]+)_([0-9]+).*" "\\1.\\2.0" boost_version "${boost_version}")
include(CMakePackageConfigHelpers)
write_basic_package_version_file(Boost/BoostConfigVersion.cmake VERSION ${boost_version} COMPATIBILITY AnyNewerVersion)
header_library(cli11 libcli11-dev CLI)
install_cmake_package(CLI11 CLI11::CLI11)
header_library(eigen libeigen3-dev eigen3/Eigen)
install_cmake_package(Eigen3 Eigen3::Eigen)
header_library(nlohmann-json nlohmann-json3-dev nlohmann)
install_cmake_package(nlohmann_json nlohmann_json::nlohmann_json)
header_library(tomlplusplus libtomlplusplus-dev toml++)
install_pkg_config(tomlplusplus "")

set(FMT_INSTALL ON CACHE BOOL "")
set(FMT_OS OFF CACHE BOOL "")
add_subdirectory(${sources}/fmtlib fmt)
install_licence(fmt ${sources}/fmtlib/debian/copyright)

compiled_library(tree-sitter tree-sitter tree-sitter ${sources}/tree-sitter/lib/src/lib.c)
target_include_directories(tree-sitter PRIVATE ${sources}/tree-sitter/lib/include ${sources}/tree-sitter/lib/src)
install(DIRECTORY ${sources}/tree-sitter/lib/include/ TYPE INCLUDE)

# On Windows its header declares a DLL's functions unless told otherwise.
file(READ ${sources}/utf8proc/utf8proc.h header)
file(WRITE ${PROJECT_BINARY_DIR}/utf8proc.h "#define UTF8PROC_STATIC 1\n${header}")
compiled_library(utf8proc libutf8proc utf8proc ${sources}/utf8proc/utf8proc.c)
target_compile_definitions(utf8proc PRIVATE UTF8PROC_STATIC)
install(FILES ${PROJECT_BINARY_DIR}/utf8proc.h TYPE INCLUDE)

# Without its local-link.h it uses no aliases, which Mach-O lacks. The copy does not find that header beside itself.
configure_file(${sources}/libmd/src/sha2.c md/sha2.c COPYONLY)
file(TOUCH ${PROJECT_BINARY_DIR}/md/config.h ${PROJECT_BINARY_DIR}/md/local-link.h)
compiled_library(md libmd libmd ${PROJECT_BINARY_DIR}/md/sha2.c)
target_include_directories(md PRIVATE ${PROJECT_BINARY_DIR}/md ${sources}/libmd/include)
install(FILES ${sources}/libmd/include/sha2.h TYPE INCLUDE)

file(GLOB cctz ${sources}/abseil/absl/time/internal/cctz/src/*.cc)
list(FILTER cctz EXCLUDE REGEX "_(test|benchmark)\\.cc$")
compiled_library(absl_time_zone absl_time_zone abseil ${cctz})
target_include_directories(absl_time_zone PRIVATE ${sources}/abseil include)
install(DIRECTORY ${sources}/abseil/absl TYPE INCLUDE FILES_MATCHING PATTERN *.h PATTERN *.inc)

if(NOT WIN32)
  include(LineEditor.cmake)
endif()

# What Zig links in. One text covers LLVM's libc++, libc++abi and libunwind.
install_licence(zig-runtime ${zig}/LICENSE)
install_licence(llvm-runtime ${zig}/lib/libcxx/LICENSE.TXT)
# Zig's runtime has mathematical functions from musl on every system.
install_licence(musl ${zig}/lib/libc/musl/COPYRIGHT)
if(WIN32)
  install_licence(mingw-w64 ${zig}/lib/libc/mingw/COPYING)
elseif(zig_target MATCHES -linux-gnu)
  install_licence(glibc-startup ${zig}/lib/libc/glibc/LICENSES)
endif()
# Debian's notices refer to the common licences, rather than repeat them.
foreach(common IN ITEMS Apache-2.0 LGPL-2.1 MPL-2.0)
  install(FILES /usr/share/common-licenses/${common} DESTINATION licences/common)
endforeach()
