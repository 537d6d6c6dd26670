# Writes OUTPUT, which lists the libraries that the shared LIBRARY needs, and the unusual folders that they were in. The
# static library is made of the same objects, so its users link just those, and need no development packages.
execute_process(COMMAND ${CMAKE_COMMAND} -E env LC_ALL=C ${READELF} --dynamic ${LIBRARY} OUTPUT_VARIABLE section
                COMMAND_ERROR_IS_FATAL ANY)

string(REGEX MATCHALL "Shared library: \\[[^]]+\\]" sonames "${section}")
list(TRANSFORM sonames REPLACE "^.*\\[(.*)\\]$" "\\1")
# The user's compiler brings its own runtime.
list(FILTER sonames EXCLUDE REGEX "^(ld[-.0-9]|lib(c|m|gcc_s|stdc\\+\\+|c\\+\\+|c\\+\\+abi|[a-z]+san)\\.so)")

set(folders "")
if(section MATCHES "Library r(un)?path: \\[([^]]*)\\]")
  string(REGEX MATCHALL "[^:]+" folders "${CMAKE_MATCH_2}")
endif()

file(WRITE ${OUTPUT} "set(_stepgraph_sonames \"${sonames}\")\nset(_stepgraph_folders \"${folders}\")\n")
