# libedit, with termcap.c in the place of ncurses and its database.

set(edit ${sources}/libedit/src)
set(generated ${PROJECT_BINARY_DIR}/edit)
file(MAKE_DIRECTORY ${generated})

function(make_list header)
  execute_process(COMMAND ${CMAKE_COMMAND} -E env AWK=awk sh ${edit}/makelist ${ARGN}
    WORKING_DIRECTORY ${generated} OUTPUT_FILE ${generated}/${header} COMMAND_ERROR_IS_FATAL ANY)
endfunction()

foreach(keys IN ITEMS vi emacs common)
  make_list(${keys}.h -h ${edit}/${keys}.c)
endforeach()
make_list(fcns.h -fh vi.h emacs.h common.h)
make_list(func.h -fc vi.h emacs.h common.h)
make_list(help.h -bh ${edit}/vi.c ${edit}/emacs.c ${edit}/common.c)
file(WRITE ${generated}/config.h "#include \"sys.h\"\n#define SCCSID\n#define lint\n")

set(files chared chartype common el eln emacs hist history historyn keymacro literal map parse prompt read reallocarr
  refresh search sig terminal tokenizer tokenizern tty unvis vi vis)
set(features _GNU_SOURCE HAVE_GETLINE HAVE_SIZE_MAX HAVE_STDINT_H HAVE_TERMCAP_H HAVE_WCSDUP)
if(zig_target MATCHES -linux-gnu)
  list(APPEND files strlcat strlcpy)
else()
  list(APPEND features HAVE_STRLCAT HAVE_STRLCPY)
endif()
if(APPLE)
  list(APPEND features HAVE_ISSETUGID HAVE_U_INT32_T)
else()
  # Only GCC reads the C library's header that defines the second.
  list(APPEND features HAVE_SECURE_GETENV __STDC_ISO_10646__=201206L)
endif()
list(TRANSFORM files REPLACE ".+" "${edit}/\\0.c")

compiled_library(edit libedit libedit ${files} termcap.c)
target_compile_definitions(edit PRIVATE ${features})
target_include_directories(edit PRIVATE ${generated} ${edit} include)
install(FILES ${edit}/histedit.h TYPE INCLUDE)
