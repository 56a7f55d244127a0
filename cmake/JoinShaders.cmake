# Run as a script: writes OUTPUT, which is INPUT with each file that it includes put in place.
get_filename_component(folder ${INPUT} DIRECTORY)
set(include_line "#include \"([a-z_]+\\.glsl)\"\n")

file(READ ${INPUT} joined)
string(REGEX MATCHALL "${include_line}" includes "${joined}")
foreach(line IN LISTS includes)
    string(REGEX REPLACE "${include_line}" "\\1" name "${line}")
    file(READ ${folder}/${name} part)
    # INPUT lists the files in an order that makes their own includes needless.
    string(REGEX REPLACE "${include_line}" "" part "${part}")
    string(REPLACE "${line}" "\n${part}" joined "${joined}")
endforeach()
file(WRITE ${OUTPUT} "${joined}")
