# Every finding ends the program, so that none passes unseen.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow)
add_compile_options(${sanitizers} -fno-sanitize-recover=all -fno-omit-frame-pointer)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
# As a library, the flag also reaches the programs of a host that links these targets.
link_libraries(${sanitizers})
