# Makes the targets that layers.txt lists, and joins their files for a quicker optimised build.

set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/layers.txt)

# With CMAKE_UNITY_BUILD, each folder of a target is compiled as one file.
function(graphcal_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# The same for a whole target.
function(graphcal_join_target target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE BATCH UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# One library graphcal_NAME for each folder directly under the current one, in the order of layers.txt. Each links
# the one before it, and the first links `below`. Files named in the further arguments are left out.
function(graphcal_add_layers below)
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME top)
  file(STRINGS ${PROJECT_SOURCE_DIR}/layers.txt layers REGEX "^${top}/")
  list(TRANSFORM layers REPLACE "^${top}/([^/]+).*" "\\1")
  list(REMOVE_DUPLICATES layers)
  foreach(layer IN LISTS layers)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
    foreach(excluded IN LISTS ARGN)
      list(REMOVE_ITEM sources ${CMAKE_CURRENT_SOURCE_DIR}/${excluded})
    endforeach()
    add_library(graphcal_${layer} STATIC ${sources})
    target_link_libraries(graphcal_${layer} PUBLIC ${below})
    graphcal_join_target(graphcal_${layer})
    set(below graphcal_${layer})
  endforeach()
endfunction()
