# Defines graphcal_wasmi, the WebAssembly interpreter, which Cargo builds from analysis/plugins/wasmi.
# That takes a minute and is the same for every preset and clone, so the result is kept in a cache.

set(GRAPHCAL_PLUGINS AUTO CACHE STRING "Whether WebAssembly plugins can run: ON, OFF, or AUTO if there is a Cargo")
find_program(GRAPHCAL_CARGO cargo)
set(cargo_version 0)
if(GRAPHCAL_PLUGINS AND GRAPHCAL_CARGO)
  execute_process(COMMAND ${GRAPHCAL_CARGO} --version OUTPUT_VARIABLE printed ERROR_QUIET)
  if(printed MATCHES "^cargo ([0-9.]+)")
    set(cargo_version ${CMAKE_MATCH_1})
  endif()
endif()
if(cargo_version VERSION_LESS 1.86)
  if(GRAPHCAL_PLUGINS AND NOT GRAPHCAL_PLUGINS STREQUAL AUTO)
    message(FATAL_ERROR "Running plugins needs Cargo 1.86 or later, from rustup or Debian's cargo-web.")
  endif()
  message(WARNING "graphcal-ls will not run WebAssembly plugins. That needs Cargo 1.86 or later, and GRAPHCAL_PLUGINS.")
  add_library(graphcal_wasmi INTERFACE)
  target_compile_definitions(graphcal_wasmi INTERFACE GRAPHCAL_WITHOUT_WASMI)
  return()
endif()

set(GRAPHCAL_RUST_TARGET "" CACHE STRING "Rust's name for the target, when cross-compiling")

if(DEFINED ENV{GRAPHCAL_TOOLS_DIR})
  set(tools_folder $ENV{GRAPHCAL_TOOLS_DIR})
elseif(DEFINED ENV{XDG_CACHE_HOME})
  set(tools_folder $ENV{XDG_CACHE_HOME}/graphcal-ls-tools)
elseif(DEFINED ENV{HOME})
  set(tools_folder $ENV{HOME}/.cache/graphcal-ls-tools)
else()
  set(tools_folder ${PROJECT_BINARY_DIR})
endif()
set(GRAPHCAL_WASMI_CACHE ${tools_folder}/wasmi CACHE PATH "Where the built WebAssembly interpreter is kept")

set(wasmi_crate ${PROJECT_SOURCE_DIR}/analysis/plugins/wasmi)
file(GLOB wasmi_sources CONFIGURE_DEPENDS ${wasmi_crate}/Cargo.* ${wasmi_crate}/*.rs)
set(wasmi_folder ${PROJECT_BINARY_DIR}/wasmi)
set(wasmi_archive ${CMAKE_STATIC_LIBRARY_PREFIX}graphcal_wasmi${CMAKE_STATIC_LIBRARY_SUFFIX})
add_custom_command(OUTPUT ${wasmi_folder}/${wasmi_archive} ${wasmi_folder}/wasmi.txt
  COMMAND ${CMAKE_COMMAND} -Dcargo=${GRAPHCAL_CARGO} -Dcrate=${wasmi_crate} -Dtarget=${GRAPHCAL_RUST_TARGET}
    -Dcache=${GRAPHCAL_WASMI_CACHE} -Darchive=${wasmi_archive} -Ddestination=${wasmi_folder}
    -P ${CMAKE_CURRENT_LIST_DIR}/BuildWasmi.cmake
  DEPENDS ${wasmi_sources} ${CMAKE_CURRENT_LIST_DIR}/BuildWasmi.cmake
  COMMENT "Building the WebAssembly interpreter"
  VERBATIM)
add_custom_target(graphcal_wasmi_archive DEPENDS ${wasmi_folder}/${wasmi_archive})

add_library(graphcal_wasmi STATIC IMPORTED GLOBAL)
add_dependencies(graphcal_wasmi graphcal_wasmi_archive)
set_target_properties(graphcal_wasmi PROPERTIES IMPORTED_LOCATION ${wasmi_folder}/${wasmi_archive})
# What Rust's standard library needs.
target_link_libraries(graphcal_wasmi INTERFACE Threads::Threads ${CMAKE_DL_LIBS}
  "$<$<PLATFORM_ID:Windows>:ntdll;userenv;ws2_32>")
