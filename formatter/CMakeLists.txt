file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(graphcal_formatter STATIC ${sources})
target_link_libraries(graphcal_formatter PUBLIC graphcal_parser)
