# Writes the definition of built_in_zones(), from a folder of TZif files:
#   cmake -D folder=/usr/share/zoneinfo -D output=zone_files.cpp -P embed_zones.cmake

cmake_minimum_required(VERSION 3.25)

file(REAL_PATH "${folder}" folder)
file(GLOB_RECURSE files RELATIVE "${folder}" "${folder}/*")
# The folder also holds tables and copies of the database, none of which starts with a capital.
list(FILTER files INCLUDE REGEX "^[A-Z][-+_/A-Za-z0-9]*$")
list(REMOVE_ITEM files Factory)

# Zones with the same rules share one array, whose name is in array_of_ZONE.
set(names)
set(arrays)
foreach(name IN LISTS files)
  if(IS_DIRECTORY "${folder}/${name}" OR NOT EXISTS "${folder}/${name}")
    continue()
  endif()
  file(READ "${folder}/${name}" bytes HEX)
  string(FIND "${bytes}" 545a6966 magic_at)
  if(NOT magic_at EQUAL 0)
    continue()
  endif()
  string(SHA1 hash "${bytes}")
  if(NOT DEFINED written_${hash})
    set(written_${hash} TRUE)
    string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
    string(APPEND arrays "constexpr char zone_${hash}[] = \"${bytes}\";\n")
  endif()
  set(array_of_${name} zone_${hash})
  list(APPEND names ${name})
endforeach()
if(NOT names)
  message(FATAL_ERROR "There are no time zone files in ${folder}. Set GRAPHCAL_ZONEINFO to a folder that has them.")
endif()

# Some systems leave out the files of old names such as US/Eastern, but still list them as "L TARGET NAME".
if(EXISTS "${folder}/tzdata.zi")
  file(STRINGS "${folder}/tzdata.zi" links REGEX "^L [^ ]+ [^ ]+$")
  # A link may lead to another.
  set(added TRUE)
  while(added)
    set(added FALSE)
    foreach(link IN LISTS links)
      string(REGEX MATCH "^L ([^ ]+) ([^ ]+)$" link "${link}")
      if(DEFINED array_of_${CMAKE_MATCH_1} AND NOT DEFINED array_of_${CMAKE_MATCH_2})
        set(array_of_${CMAKE_MATCH_2} ${array_of_${CMAKE_MATCH_1}})
        list(APPEND names ${CMAKE_MATCH_2})
        set(added TRUE)
      endif()
    endforeach()
  endwhile()
endif()
if(NOT DEFINED array_of_US/Eastern)
  message(WARNING "${folder} lacks old names such as US/Eastern, so graphcal-ls will not know them.")
endif()

list(SORT names)
set(entries)
foreach(name IN LISTS names)
  string(APPEND entries "    {\"${name}\", {${array_of_${name}}, sizeof ${array_of_${name}} - 1}},\n")
endforeach()

file(WRITE "${output}" "// Written by embed_zones.cmake.

#include \"analysis/runtime/builtins/zone_files.hpp\"

namespace graphcal {
namespace {

${arrays}
constexpr ZoneFile zone_files[] = {
${entries}};

}  // namespace

std::span<const ZoneFile> built_in_zones() {
    return zone_files;
}

}  // namespace graphcal
")
