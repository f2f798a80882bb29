# What `cmake --install`, CPack and the Python wheel put in place.

include(GNUInstallDirs)

if(SKBUILD)
  set(program_folder ${SKBUILD_SCRIPTS_DIR})
  set(data_folder ${SKBUILD_DATA_DIR}/share)
else()
  set(program_folder ${CMAKE_INSTALL_BINDIR})
  set(data_folder ${CMAKE_INSTALL_DATAROOTDIR})
endif()
set(doc_folder ${data_folder}/doc/graphcal-ls)

install(TARGETS graphcal-ls DESTINATION ${program_folder})

# The program writes these itself, from the options that its --help lists. If it is for another system, the
# environment's GRAPHCAL_GENERATOR names one that runs here.
function(graphcal_install_generated what name folder)
  set(file ${PROJECT_BINARY_DIR}/generated/${name})
  install(CODE "
    file(MAKE_DIRECTORY [[${PROJECT_BINARY_DIR}/generated]])
    set(generator [[$<TARGET_FILE:graphcal-ls>]])
    if(DEFINED ENV{GRAPHCAL_GENERATOR})
      set(generator \"\$ENV{GRAPHCAL_GENERATOR}\")
    endif()
    execute_process(COMMAND \"\${generator}\" generate ${what} OUTPUT_FILE [[${file}]] COMMAND_ERROR_IS_FATAL ANY)")
  install(FILES ${file} DESTINATION ${data_folder}/${folder})
endfunction()

graphcal_install_generated(man graphcal-ls.1 man/man1)
graphcal_install_generated(bash graphcal-ls bash-completion/completions)
graphcal_install_generated(fish graphcal-ls.fish fish/vendor_completions.d)
# Debian's zsh looks in one folder under /usr, and in the other under /usr/local.
graphcal_install_generated(zsh _graphcal-ls zsh/vendor-completions)
graphcal_install_generated(zsh _graphcal-ls zsh/site-functions)

install(FILES LICENSE DESTINATION ${doc_folder} RENAME copyright)
install(FILES README.md DESTINATION ${doc_folder})
install(DIRECTORY docs examples DESTINATION ${doc_folder})

# The notices of all that is compiled in, as the Debian packages that supplied it have them.
function(graphcal_install_licence name package)
  file(GLOB notice /usr/share/doc/${package}/copyright)
  if(NOT notice)
    install(CODE "message(WARNING \"The licence of ${name} was not found; add it before passing this on.\")")
    return()
  endif()
  list(GET notice -1 notice)
  install(FILES ${notice} DESTINATION ${doc_folder}/licences RENAME ${name}.txt COMPONENT licences)
  # Those notices refer to the common licences, rather than repeat them.
  foreach(common IN LISTS ARGN)
    install(FILES /usr/share/common-licenses/${common} DESTINATION ${doc_folder}/licences/common OPTIONAL
      COMPONENT licences)
  endforeach()
endfunction()

set(GRAPHCAL_LICENCES "" CACHE PATH "A folder with the licences of the libraries, if they are not Debian's own builds")
if(GRAPHCAL_LICENCES)
  install(DIRECTORY ${GRAPHCAL_LICENCES}/ DESTINATION ${doc_folder}/licences COMPONENT licences)
else()
  graphcal_install_licence(abseil libabsl-dev Apache-2.0)
  graphcal_install_licence(boost libboost1.*[0-9]-dev)
  graphcal_install_licence(cli11 libcli11-dev)
  graphcal_install_licence(eigen libeigen3-dev MPL-2.0 LGPL-2.1)
  graphcal_install_licence(fmt libfmt-dev)
  graphcal_install_licence(gcc-runtime libstdc++-*-dev GPL-3)
  graphcal_install_licence(libbsd libbsd-dev)
  graphcal_install_licence(libedit libedit-dev)
  graphcal_install_licence(libmd libmd-dev)
  graphcal_install_licence(ncurses libncurses-dev)
  graphcal_install_licence(nlohmann-json nlohmann-json3-dev)
  graphcal_install_licence(tomlplusplus libtomlplusplus-dev)
  graphcal_install_licence(tree-sitter libtree-sitter-dev)
  graphcal_install_licence(utf8proc libutf8proc-dev)
endif()
install(FILES /usr/share/doc/tzdata/copyright DESTINATION ${doc_folder}/licences RENAME tzdata.txt OPTIONAL
  COMPONENT licences)
if(wasmi_folder)
  install(FILES ${wasmi_folder}/wasmi.txt DESTINATION ${doc_folder}/licences COMPONENT licences)
endif()

set(CPACK_GENERATOR TGZ DEB)
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_PACKAGE_FILE_NAME ${PROJECT_NAME}-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
string(TOLOWER ${CPACK_PACKAGE_FILE_NAME} CPACK_PACKAGE_FILE_NAME)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Language server, checker and formatter for Graphcal")
set(CPACK_PACKAGE_CONTACT "The graphcal-ls authors")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "Editor tooling for Graphcal, the unit-checked language for engineering calculations.")
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
include(CPack)
