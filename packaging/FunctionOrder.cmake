# Links the functions that nearly every run needs next to each other. Linux maps a program 64 KB at a time, so when
# they lie scattered, most of the program is mapped, which costs start-up time and resident memory.
# scripts/order-functions writes the list. A name that is missing or out of date only loses some of the gain.

if(NOT GRAPHCAL_STATIC OR NOT CMAKE_SYSTEM_NAME STREQUAL Linux)
  return()
endif()
add_compile_options(-ffunction-sections)

set(function_list ${CMAKE_CURRENT_LIST_DIR}/common-functions.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${function_list})
file(STRINGS ${function_list} patterns REGEX "^[^#]")
list(TRANSFORM patterns REPLACE ".+" ".text.\\0*")
list(JOIN patterns "\n" patterns)
set(order_script ${PROJECT_BINARY_DIR}/function-order.ld)
file(CONFIGURE OUTPUT ${order_script} @ONLY
  CONTENT "SECTIONS { .text.common : { *(.text.startup .text.startup.*\n@patterns@) } } INSERT BEFORE .text;\n")

# The linkers gold and mold cannot add to their own script.
check_linker_flag(CXX LINKER:-T,${order_script} GRAPHCAL_HAS_FUNCTION_ORDER)
if(GRAPHCAL_HAS_FUNCTION_ORDER)
  set(GRAPHCAL_FUNCTION_ORDER ${order_script})
endif()
