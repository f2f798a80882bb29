cmake_minimum_required(VERSION 3.25)
project(graphcal-ls VERSION 0.1.0 LANGUAGES C CXX)

option(GRAPHCAL_TESTS "Build the tests and benchmarks" ON)
option(GRAPHCAL_WERROR "Treat compiler warnings as errors" OFF)
set(GRAPHCAL_SANITIZE "" CACHE STRING "Sanitizers to build with, as -fsanitize takes them")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
string(COMPARE NOTEQUAL "${CMAKE_BUILD_TYPE}" Debug optimised)
option(CMAKE_UNITY_BUILD "Compile the files of a folder joined into one, which is several times quicker" ${optimised})
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_C_COMPILER_LAUNCHER ${CCACHE})
  set(CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

if(GRAPHCAL_SANITIZE)
  add_compile_options(-fsanitize=${GRAPHCAL_SANITIZE} -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_link_options(-fsanitize=${GRAPHCAL_SANITIZE})
endif()

# From CMake 3.30, Boost is found by the description that it comes with.
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW)
endif()
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
include(packaging/Libraries.cmake)
include(packaging/FunctionOrder.cmake)
include(packaging/Wasmi.cmake)

# What every hand-written target shares.
add_library(graphcal_common INTERFACE)
target_include_directories(graphcal_common INTERFACE ${PROJECT_SOURCE_DIR})
target_link_libraries(graphcal_common INTERFACE ${fmt_target} Threads::Threads)
# Fused multiply-add, and a `char` without a sign, would make results depend on the processor.
target_compile_options(graphcal_common INTERFACE
  -Wall -Wextra -Wpedantic -Wno-missing-field-initializers -ffp-contract=off -fsigned-char
  # Joined files are included ones, in which GCC takes a private type for one that others share.
  $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>
  # GCC 12 sees overlaps that are not there when it joins strings (its bug 105329).
  $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-restrict>
  $<$<BOOL:${GRAPHCAL_WERROR}>:-Werror>)

include(packaging/Layers.cmake)

add_subdirectory(parser)
add_subdirectory(formatter)
add_subdirectory(analysis)
add_subdirectory(server)
include(packaging/Install.cmake)

if(GRAPHCAL_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
