# Cross-compiles with Zig. toolchain.sh copies this file into a folder that is named after Zig's target, and holds
# the compilers in bin/ and the libraries in libraries/.

cmake_path(GET CMAKE_CURRENT_LIST_DIR FILENAME zig_target)
string(REGEX MATCH "^[^-]+" CMAKE_SYSTEM_PROCESSOR ${zig_target})
if(zig_target MATCHES -windows)
  set(CMAKE_SYSTEM_NAME Windows)
  set(CMAKE_RC_COMPILER ${CMAKE_CURRENT_LIST_DIR}/bin/rc)
elseif(zig_target MATCHES -macos)
  set(CMAKE_SYSTEM_NAME Darwin)
  # CMake insists on this tool, which only shared libraries need.
  set(CMAKE_INSTALL_NAME_TOOL false CACHE FILEPATH "")
else()
  set(CMAKE_SYSTEM_NAME Linux)
endif()

set(CMAKE_C_COMPILER ${CMAKE_CURRENT_LIST_DIR}/bin/clang)
set(CMAKE_CXX_COMPILER ${CMAKE_CURRENT_LIST_DIR}/bin/clang++)
set(CMAKE_AR ${CMAKE_CURRENT_LIST_DIR}/bin/ar CACHE FILEPATH "")
set(CMAKE_RANLIB ${CMAKE_CURRENT_LIST_DIR}/bin/ranlib CACHE FILEPATH "")
# Zig's linker has no --dependency-file.
set(CMAKE_LINK_DEPENDS_USE_LINKER OFF)

# Nothing of this machine's may be found, but for its programs.
set(CMAKE_FIND_ROOT_PATH ${CMAKE_CURRENT_LIST_DIR}/libraries)
set(CMAKE_PREFIX_PATH ${CMAKE_FIND_ROOT_PATH})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} ${CMAKE_FIND_ROOT_PATH}/lib/pkgconfig)
set(ENV{PKG_CONFIG_PATH} "")
