file(GLOB slicing_sources CONFIGURE_DEPENDS *.cpp)
add_library(graphcal_slicing STATIC ${slicing_sources})
graphcal_join_folders(graphcal_slicing)
target_link_libraries(graphcal_slicing PUBLIC graphcal_common)
# These hold the loops over elements, which GCC vectorises only at -O3.
set_source_files_properties(selector.cpp transfer.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
