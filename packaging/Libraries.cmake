# Finds the libraries. With GRAPHCAL_STATIC they are linked in, so that the program can be copied to a
# machine that has only the C runtime, and starts sooner.

include(CheckCXXSourceCompiles)
include(CheckLinkerFlag)

check_cxx_source_compiles([[
  #include <charconv>
  int main(int, char** words) { double real; return *std::from_chars(*words, *words + 1, real).ptr; }
]] GRAPHCAL_HAS_FROM_CHARS)
if(NOT GRAPHCAL_HAS_FROM_CHARS)
  unset(GRAPHCAL_HAS_FROM_CHARS CACHE)
  message(FATAL_ERROR "This C++ library cannot read reals with std::from_chars. That needs GCC's library, or libc++ 20 "
    "or later, which macOS has from version 26. docs/install.md has other ways to get the program.")
endif()

set(static_by_default OFF)
if(CMAKE_BUILD_TYPE STREQUAL Release AND NOT APPLE)
  set(static_by_default ON)
endif()
option(GRAPHCAL_STATIC "Link in every library but the C runtime" ${static_by_default})
if(GRAPHCAL_SANITIZE)
  set(GRAPHCAL_STATIC OFF)
endif()

# Defines PkgConfig::<prefix>. A library that has no archive here stays shared.
function(graphcal_find_library prefix module)
  pkg_check_modules(${prefix} REQUIRED IMPORTED_TARGET GLOBAL ${module})
  if(NOT GRAPHCAL_STATIC)
    return()
  endif()
  set(names ${${prefix}_STATIC_LIBRARIES})
  list(REMOVE_ITEM names atomic c dl m pthread rt)
  set(archives)
  foreach(name IN LISTS names)
    find_library(GRAPHCAL_ARCHIVE_${name} lib${name}.a HINTS ${${prefix}_STATIC_LIBRARY_DIRS})
    mark_as_advanced(GRAPHCAL_ARCHIVE_${name})
    if(NOT GRAPHCAL_ARCHIVE_${name})
      message(WARNING "There is no lib${name}.a, so graphcal-ls will need ${module} as a shared library.")
      return()
    endif()
    list(APPEND archives ${GRAPHCAL_ARCHIVE_${name}})
  endforeach()
  set_target_properties(PkgConfig::${prefix} PROPERTIES INTERFACE_LINK_LIBRARIES "${archives}")
endfunction()

find_package(fmt REQUIRED)
# Debian has no archive of fmt, and header-only use compiles it again in every file. So version 9 is
# compiled once, ahead of the shared library, which the linker then drops as unused. That relies on its
# inner workings, so later versions are used header-only after all.
set(fmt_target fmt::fmt)
get_target_property(fmt_type fmt::fmt TYPE)
if(fmt_VERSION_MAJOR EQUAL 9)
  add_library(graphcal_fmt OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/fmt_library.cpp)
  target_link_libraries(graphcal_fmt PRIVATE fmt::fmt)
elseif(GRAPHCAL_STATIC AND fmt_type STREQUAL SHARED_LIBRARY)
  set(fmt_target fmt::fmt-header-only)
endif()

# Links the C++ runtime and fmt into a program.
function(graphcal_link_runtime target)
  if(NOT GRAPHCAL_STATIC)
    return()
  endif()
  set(flags -static-libstdc++ -static-libgcc -Wl,--as-needed -Wl,--gc-sections)
  check_linker_flag(CXX "${flags}" GRAPHCAL_HAS_STATIC_RUNTIME)
  if(GRAPHCAL_HAS_STATIC_RUNTIME)
    target_link_options(${target} PRIVATE ${flags})
  else()
    message(WARNING "The C++ runtime cannot be linked in, so graphcal-ls will need it as a shared library.")
  endif()
  if(TARGET graphcal_fmt)
    target_link_libraries(${target} PRIVATE graphcal_fmt)
  endif()
endfunction()
