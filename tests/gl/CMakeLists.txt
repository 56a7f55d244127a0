dermis_add_tests(gl_tests SOURCES tables_test.cpp LIBRARIES dermis_gl)

# The header must compile after other loaders than ours, and say what it lacks after none.
set(compile ${CMAKE_CXX_COMPILER} -std=c++17 -fsyntax-only -Wall -Wextra -Wconversion -Werror
    -I${PROJECT_SOURCE_DIR}/include -x c++)
set(host -include dermis/gl.hpp /dev/null)
add_test(NAME GlHeader.CompilesAfterTheEsHeader COMMAND ${compile} -include GLES3/gl3.h ${host})
add_test(NAME GlHeader.CompilesAfterTheCoreHeader
    COMMAND ${compile} -DGL_GLEXT_PROTOTYPES -include GL/glcorearb.h ${host})
add_test(NAME GlHeader.AsksForALoader COMMAND ${compile} ${host})
set_tests_properties(GlHeader.AsksForALoader PROPERTIES
    PASS_REGULAR_EXPRESSION "error: [^\n]*include an OpenGL 3.3 or ES 3.0 loader")
