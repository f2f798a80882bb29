file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(graphcal_formatter STATIC ${sources})
graphcal_join_folders(graphcal_formatter)
target_link_libraries(graphcal_formatter PUBLIC graphcal_parser)
